namespace Plumbline.Testing;

/// <summary>The JavaScript side of a hooks file.</summary>
internal static class HooksRuntime
{
    /// <summary>
    /// Defines <c>plumb</c>, and gives the one function through which hooks are listed and called. Bytes cross as Base64.
    /// </summary>
    public const string Script = """
        (() => {
          const hooks = [], { plumbHmac: hmac, plumbBase64: base64 } = globalThis;
          delete globalThis.plumbHmac;
          delete globalThis.plumbBase64;
          let isLoaded = false;

          const need = (holds, message) => { if (!holds) throw new TypeError(message); };
          const isText = value => typeof value === 'string' && value !== '';
          const add = (kind, name, run, more) => {
            need(!isLoaded, `plumb.${kind} must be called as the file loads, not from a hook`);
            need(typeof run === 'function', `plumb.${kind} needs a function`);
            need(!/^Async/.test(run[Symbol.toStringTag]), `plumb.${kind} cannot take an async function`);
            need(typeof name !== 'string' || !hooks.some(hook => hook.kind === kind && hook.name === name), `there is already a ${kind} named '${name}'`);
            hooks.push({ kind, name, run, ...more });
          };

          globalThis.plumb = Object.freeze({
            check(name, run) {
              need(isText(name) && /^[A-Za-z][\w.-]*$/.test(name) && name !== 'all', 'plumb.check needs a name of letters, digits, _, . and -, other than all');
              add('check', name, run);
            },
            format(name, { validate, generate } = {}) {
              need(isText(name), 'plumb.format needs a name');
              need(typeof validate === 'function' && typeof generate === 'function', 'plumb.format needs { validate, generate }, both functions');
              add('format', name, validate, { generate });
            },
            serializer(mediaTypes, run) {
              mediaTypes = [mediaTypes].flat();
              need(mediaTypes.length > 0 && mediaTypes.every(type => isText(type) && /^[^\s/]+\/[^\s/]+/.test(type)),
                'plumb.serializer needs media types, such as text/csv');
              add('serializer', mediaTypes, run);
            },
            auth(scheme, run) {
              if (typeof scheme === 'function') [scheme, run] = [null, scheme];
              need(scheme === null || isText(scheme), 'plumb.auth needs the name of a security scheme, or a function alone');
              add('auth', scheme, run);
            },
            beforeRequest(run) { add('beforeRequest', null, run); },
            base64: text => base64(String(text)),
            hmacSha256: (key, text) => hmac(String(key), String(text)),
          });

          const packed = (body, what) => {
            if (body === undefined || body === null) return null;
            if (typeof body === 'string') return { text: body };
            need(body instanceof Uint8Array, `${what} must be a string, a Uint8Array or nothing, not ${typeof body}`);
            return { base64: body.toBase64() };
          };

          // Mulberry32. The seed is fixed so that the coverage phase is the same on every run.
          const seeded = state => () => {
            state = (state + 0x6D2B79F5) | 0;
            let bits = Math.imul(state ^ (state >>> 15), state | 1);
            bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
            return ((bits ^ (bits >>> 14)) >>> 0) / 4294967296;
          };

          const actions = {
            list() {
              isLoaded = true;
              return hooks.map(({ kind, name }) => ({ kind, name }));
            },
            check({ run }, testCase, response) {
              const verdict = run(testCase, { ...response, json: () => JSON.parse(response.text) }) ?? true;
              need(typeof verdict === 'string' || typeof verdict === 'boolean', `a check must return a message, a boolean or nothing, not ${typeof verdict}`);
              return verdict;
            },
            validate: ({ run }, text) => Boolean(run(text)),
            generate({ generate }, seed) {
              const usual = Math.random;
              try {
                return generate(Math.random = seeded(seed));
              } finally {
                Math.random = usual;
              }
            },
            serialize: ({ run }, testCase) => packed(run(testCase), "a serializer's result"),
            auth({ run }, wanted) {
              const { headers = {}, query = {}, cookies = {}, lifetime, ...others } = run(wanted) ?? {};
              const groups = [headers, query, cookies];
              need(Object.keys(others).length === 0 && groups.every(group => group instanceof Object) && groups.some(group => Object.keys(group).length > 0),
                'an auth provider must return { headers, query, cookies, lifetime }, with at least one value and no other key');
              need(groups.flatMap(Object.values).every(value => typeof value === 'string' && !/[\r\n]/.test(value)),
                "a credential's values must each be one line of text");
              need(lifetime === undefined || (typeof lifetime === 'number' && lifetime > 0 && lifetime < 1e9),
                "a credential's lifetime must be a positive number of seconds");
              return { headers, query, cookies, lifetime };
            },
            beforeRequest({ run }, testCase, { base64, ...request }) {
              const before = request.body;
              Object.defineProperty(request, 'bytes', { get: () => base64 === null ? null : Uint8Array.fromBase64(base64) });
              run(testCase, request);
              return { ...request, body: request.body === before ? undefined : packed(request.body, 'request.body') };
            },
          };
          return (action, index, ...given) => actions[action](hooks[index], ...given);
        })()
        """;
}
