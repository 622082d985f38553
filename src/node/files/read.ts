import { closeSync, constants, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { pause } from "../../core/task.ts";
import { decodeChunks } from "../../formats/decode.ts";
import { decompress } from "./decompress.ts";
import { fileError } from "./errors.ts";

/** The path that means standard input. */
export const STANDARD_INPUT = "-";

const CHUNK_BYTES = 1 << 18;

const ownBuffers = new WeakSet<ArrayBufferLike>();
let spareBuffer: ArrayBufferLike | undefined;

/** Gives up a chunk. If it came straight from a file, the next read uses its memory, which is faster than new memory. */
export function recycle(chunk: Uint8Array): void {
  if (ownBuffers.delete(chunk.buffer)) spareBuffer = chunk.buffer;
}

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? "standard input" : path;
}

/** A regular file never keeps a read waiting, so it is read directly: streams take milliseconds to load. */
async function* readRegular(descriptor: number): AsyncGenerator<Uint8Array, void> {
  for (;;) {
    const chunk = spareBuffer ? Buffer.from(spareBuffer) : Buffer.allocUnsafeSlow(CHUNK_BYTES);
    spareBuffer = undefined;
    ownBuffers.add(chunk.buffer);
    const size = readSync(descriptor, chunk);
    if (size === 0) return;
    yield chunk.subarray(0, size);
    if (size === CHUNK_BYTES) await pause();
  }
}

/** A read that waits in the thread pool would keep the process from exiting, so the event loop watches a named pipe. */
async function openPipe(path: string): Promise<AsyncIterable<Uint8Array>> {
  if (process.platform !== "linux" || !statSync(path).isFIFO()) return createReadStream(path);
  const { Socket } = await import("node:net");
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

async function* readRaw(path: string): AsyncGenerator<Uint8Array, void> {
  try {
    if (path === STANDARD_INPUT || path === "/dev/stdin") {
      const status = fstatSync(0);
      yield* status.isFile() || status.isDirectory() ? readRegular(0) : process.stdin;
    } else if (statSync(path).isFile()) {
      const descriptor = openSync(path, "r");
      try {
        yield* readRegular(descriptor);
      } finally {
        closeSync(descriptor);
      }
    } else yield* await openPipe(path);
  } catch (error) {
    throw fileError(error, "read", displayName(path));
  }
}

/** A file's bytes, decompressed if they are gzip, xz or bzip2. Each chunk is the caller's to keep. */
export function readBytes(path: string): AsyncGenerator<Uint8Array, void> {
  return decompress(readRaw(path), displayName(path));
}

/** A text file as clean chunks: decompressed, then decoded. */
export function readTextChunks(path: string): AsyncGenerator<Uint8Array, void> {
  return decodeChunks(readBytes(path));
}
