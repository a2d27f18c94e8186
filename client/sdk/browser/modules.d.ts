// What Vite makes of these imports.
declare module "*?url&inline" {
  const dataUrl: string;
  export default dataUrl;
}

declare module "*?worker&inline" {
  const InlineWorker: new () => Worker;
  export default InlineWorker;
}
