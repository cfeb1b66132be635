/** Loads the WebAssembly that is compiled from `kernels/`. */
import binaries from "#kernels";

const compiled = new Map<string, WebAssembly.Module>();

/**
 * A new instance of `kernels/<name>.ts`, with memory of its own. Call it on first use, and never as a file loads:
 * a browser limits what a page's own thread may compile at once, and only workers price.
 */
export function instantiate<Exports>(name: string): Exports & { readonly memory: WebAssembly.Memory } {
  const module =
    compiled.get(name) ??
    new WebAssembly.Module(Uint8Array.from(atob(binaries[name]), (byte) => byte.charCodeAt(0)));
  compiled.set(name, module);
  return new WebAssembly.Instance(module).exports as Exports & { memory: WebAssembly.Memory };
}
