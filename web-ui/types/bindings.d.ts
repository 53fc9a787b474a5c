/** What the generated bindings in `pkg/` define, as far as the page's scripts use it. */
interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module | ArrayBuffer }): unknown;
}

declare const page_bindings: Bindings;
declare const worker_bindings: Bindings & {
  solve_for_script(instance: string, solutions: number, seconds: number): string;
};
