namespace Plumbline.Rules;

/// <summary>The script that runs before any of the user's.</summary>
internal static class SandboxSetup
{
    /// <summary>
    /// Takes away what blocks or compiles, adds <c>console</c>, and gives the function through which all calls go. The engine
    /// counts memory between statements, so the built-ins that take any amount at once are made to ask first.
    /// </summary>
    public const string Script = """
        (write, mostBytes) => {
          const { stringify } = JSON, { apply, construct } = Reflect;
          for (const name of ['Atomics', 'SharedArrayBuffer', 'ShadowRealm']) delete globalThis[name];

          const show = value => {
            try {
              return typeof value === 'object' && !(value instanceof Error) ? stringify(value) : String(value);
            } catch {
              return String(value);
            }
          };
          const log = (...values) => { write(values.map(show).join(' ')); };
          globalThis.console = { log, info: log, warn: log, error: log, debug: log };

          const allow = bytes => {
            if (bytes > mostBytes) throw new RangeError(`the script passed its limit of ${mostBytes / 1048576} MB of memory`);
          };
          const guard = (owner, name, bytesOf) => {
            const original = owner[name];
            if (!original) return;
            Object.defineProperty(owner, name, { value(...given) {
              allow(bytesOf(this, given, original));
              return apply(original, this, given);
            } });
          };
          guard(String.prototype, 'repeat', (text, [count]) => 2 * count * String(text).length);
          guard(String.prototype, 'concat', (_, parts) => parts.reduce((sum, part) => sum + (typeof part === 'string' ? 2 * part.length : 0), 0));
          for (const name of ['replace', 'replaceAll']) guard(String.prototype, name, (text, [pattern, replacement], replace) => {
            if (typeof replacement !== 'string' || 2 * String(text).length * replacement.length <= mostBytes) return 0;
            let matches = 0;
            apply(replace, text, [pattern, () => (matches++, '')]);
            return 2 * matches * replacement.length;
          });
          for (const name of ['padStart', 'padEnd']) guard(String.prototype, name, (_, [length]) => 2 * length);
          for (const name of ['resize', 'transfer', 'transferToFixedLength']) guard(ArrayBuffer.prototype, name, (_, [length]) => length);

          for (const name of Object.getOwnPropertyNames(globalThis).filter(name => /^ArrayBuffer$|\d(Clamped)?Array$/.test(name))) {
            const original = globalThis[name];
            const guarded = new Proxy(original, { construct(_, given, target) {
              allow((given[0]?.length ?? given[0]) * (original.BYTES_PER_ELEMENT ?? 1));
              allow(given[1]?.maxByteLength);
              return construct(original, given, target === guarded ? original : target);
            } });
            globalThis[name] = original.prototype.constructor = guarded;
          }

          return (called, ...given) => stringify(apply(called, undefined, given));
        }
        """;
}
