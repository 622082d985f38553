// A kernel is code that exists in two builds from one source: as WebAssembly, and as the JavaScript that stands in
// where WebAssembly cannot start. `embed` in scripts/assemblyscript.mjs generates the module that holds both.
import type { Bytes, Floats, Ints } from "platform";
import { ClausalError, describeValue, InvalidArgumentError } from "../core/errors.ts";
import type { EngineKind } from "./options.ts";
import { readWasm } from "./wasm-text.ts";

/** What a kernel's entry file exports: `create`, and functions over numbers, arrays and the state that it made. */
interface KernelApi {
  create(): unknown;
}

/**
 * One running kernel in either build. In WebAssembly, `state` and the arrays that `api` returns are really addresses,
 * so arrays are only ever read through the views, and a boolean comes back as 0 or 1. A view is valid until the next
 * call into the kernel.
 */
export interface Instance<Api extends KernelApi> {
  readonly kind: EngineKind;
  readonly api: Api;
  readonly state: ReturnType<Api["create"]>;
  ints(array: Ints, length: number): Int32Array;
  bytes(array: Bytes, length: number): Uint8Array;
  floats(array: Floats, length: number): Float64Array;
  /** Frees what `state` no longer refers to. */
  collect(): void;
}

interface Runtime {
  readonly memory: WebAssembly.Memory;
  __pin<State>(state: State): State;
  __collect(): void;
}

const address = (array: unknown): number => (array as number) >>> 0;

/** Reads one of AssemblyScript's strings: UTF-16, with its length in bytes just before it. */
function readString({ buffer }: WebAssembly.Memory, pointer: number): string {
  if (pointer === 0) return "assertion failed";
  const length = new Uint32Array(buffer, address(pointer) - 4, 1)[0] / 2;
  return String.fromCharCode(...new Uint16Array(buffer, address(pointer), length));
}

/** Each instance has a memory of its own. */
export function instantiate<Api extends KernelApi>(module: WebAssembly.Module): Instance<Api> {
  const abort = (message: number, file: number, line: number): never => {
    throw new RangeError(`${readString(api.memory, message)} (${readString(api.memory, file)}:${line})`);
  };
  const api = new WebAssembly.Instance(module, { env: { abort } }).exports as unknown as Api & Runtime;
  return {
    kind: "wasm",
    api,
    state: api.__pin(api.create() as Instance<Api>["state"]),
    ints: (array, length) => new Int32Array(api.memory.buffer, address(array), length),
    bytes: (array, length) => new Uint8Array(api.memory.buffer, address(array), length),
    floats: (array, length) => new Float64Array(api.memory.buffer, address(array), length),
    collect: api.__collect,
  };
}

function instantiateJavaScript<Api extends KernelApi>(api: Api): Instance<Api> {
  return {
    kind: "js",
    api,
    state: api.create() as Instance<Api>["state"],
    ints: (array, length) => array.subarray(0, length),
    bytes: (array, length) => new Uint8Array(array.buffer, 0, length),
    floats: (array, length) => array.subarray(0, length),
    collect: () => {},
  };
}

/** Text, except in two builds: the command reads a file, and workerd compiles only what is imported. */
type WasmSource = string | (() => Uint8Array<ArrayBuffer>) | WebAssembly.Module;

function compile(source: WasmSource): WebAssembly.Module {
  if (typeof source === "string") return new WebAssembly.Module(readWasm(source));
  return typeof source === "function" ? new WebAssembly.Module(source()) : source;
}

export class Kernel<Api extends KernelApi> {
  /** Set by the first start in WebAssembly. Post it to a worker and set it there, to spare the compilation. */
  compiled: WebAssembly.Module | undefined;
  readonly #wasm: WasmSource;
  readonly #javascript: () => Api;

  constructor(wasm: WasmSource, javascript: () => Api) {
    this.#wasm = wasm;
    this.#javascript = javascript;
  }

  /** By default WebAssembly, or JavaScript where that is missing or forbidden, or its address space is used up. */
  start(kind?: EngineKind): Instance<Api> {
    if (kind !== undefined && kind !== "wasm" && kind !== "js") {
      throw new InvalidArgumentError(`the engine must be "wasm" or "js", but got ${describeValue(kind)}`);
    }
    try {
      if (kind !== "js") return instantiate(this.#compile());
    } catch (cause) {
      if (kind) throw new ClausalError("no-wasm", 'WebAssembly cannot start here; use the engine "js"', { cause });
    }
    return instantiateJavaScript(this.#javascript());
  }

  #compile(): WebAssembly.Module {
    this.compiled ??= compile(this.#wasm);
    return this.compiled;
  }
}

/** Whether a call into a kernel threw because either build could not get more memory. */
export function isOutOfMemory(error: unknown): boolean {
  return (
    error instanceof Error &&
    !(error instanceof ClausalError) &&
    /allocation|invalid .*length|unreachable|memory\b(?! access)/i.test(error.message)
  );
}
