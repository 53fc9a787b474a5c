// Starts a worker; the loader puts the worker's bindings in front of this script. The first message is the compiled
// module. Starting it synchronously leaves later messages waiting in the browser's queue, and turns a failure into the
// Worker's `error` event.

self.addEventListener("message", ({ data }) => worker_bindings.initSync({ module: data }), { once: true });
