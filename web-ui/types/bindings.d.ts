/** What the generated bindings in `pkg/` define, as far as the scripts in `www/` use it. */
interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
}

declare const page_bindings: Bindings;
declare const worker_bindings: Bindings;
