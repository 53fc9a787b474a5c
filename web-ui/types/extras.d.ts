// Between the page, the loader, and the two parts that are loaded only when needed: the editor and Python.

/** What `www/loader.js` offers those parts. */
declare const pickdom: {
  fetchFile(path: string): Promise<Response>;
  /** Asks the service worker to keep the files of this folder. */
  keepOffline(folder: string): void;
};

/** Lines and columns count from 1, in characters. A column of 0 means the whole line, and a line of 0 no place. */
interface Fault {
  message: string;
  line: number;
  column: number;
}

type Language = "xcsp3" | "pycsp3";

interface EditorOptions {
  language: Language;
  label: string;
  readOnly: boolean;
  /** Called for what the user types, and not for `setText`. */
  onChange(text: string): void;
}

/** `web-ui/src/page/classroom/editor/code.rs` drives it. A line of 0 clears a mark. */
interface CodeEditor {
  setText(text: string): void;
  markFault(line: number, column: number, message: string, isWarning: boolean): void;
  /** Marks the element that starts here. */
  markAtWork(line: number, column: number): void;
  goTo(line: number, column: number): void;
  focus(): void;
  destroy(): void;
}

declare const pickdom_editor: (parent: HTMLElement, options: EditorOptions) => CodeEditor;
declare const pickdom_plain_editor: (parent: HTMLElement, options: EditorOptions, excuse: string) => CodeEditor;

type Stage = { loading: number } | "starting" | "running" | "done";

/** What has happened since the last report. It is `Report` in `web-ui/src/page/state/python.rs`. */
interface RunReport {
  stage: Stage;
  output: string;
  instance?: string;
  fault?: Fault;
}

interface PythonRunner {
  /** Runs a script, given as JSON. The function returned stops it, and no report follows. */
  run(script: string, expectedBytes: number, onReport: (report: RunReport) => void): () => void;
}

declare const pickdom_python: PythonRunner;

type PythonFiles = Record<"interpreter" | "library" | "packages" | "solver", Blob>;

/** From a sandbox to the page. */
interface News {
  /** Not a Blob, which would end with its sandbox. */
  snapshot?: Uint8Array<ArrayBuffer>;
  output?: string;
  instance?: string;
  done?: true;
  fault?: Fault | null;
  crash?: string;
}

/** `web-ui/bundle.js` defines it: Pyodide's list of packages, emptied. */
declare const PYODIDE_LOCK: import("pyodide").Lockfile;

declare module "pyodide/pyodide.asm.mjs" {
  const createPyodideModule: NonNullable<import("pyodide").PyodideConfig["createPyodideModule"]>;
  export default createPyodideModule;
}
