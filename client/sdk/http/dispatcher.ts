interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

/**
 * Node's `fetch` gives up on a reply that is silent for 300 s, and a computation may take a day. This lifts that limit
 * for one request, and leaves the rest, such as a proxy, to the process's own dispatcher. Browsers ignore it.
 */
export const patientDispatcher: Dispatcher = {
  dispatch(options, handler) {
    // Each generation of handlers has a dispatcher of its own.
    const generation = "onConnect" in handler ? 1 : 2;
    const usual: Dispatcher = Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${generation}`));
    return usual.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
  },
};
