/** The SplitMix64 generator. */
@unmanaged
export class Random {
  constructor(private state: u64) {}

  next(): u64 {
    this.state += 0x9e3779b97f4a7c15;
    let mixed = this.state;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
  }

  /** Uniform below `bound`, up to a bias of 2^-32 in each value's chance. */
  below(bound: u32): u32 {
    return <u32>(this.next() % <u64>bound);
  }
}
