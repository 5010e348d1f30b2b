/** What the client must know of an operation, beyond the defaults. */
interface Route {
    /** The client's method for it. */
    name: string;
    method: string;
    path: string;
    server?: string;
    /** The ways to be let in. Each is a list of schemes, with the scopes that they need. */
    security?: [scheme: string, ...scopes: string[]][][];
    layouts?: Layout[];
    bodies?: BodyPlan[];
    accept?: string;
    /** The media types of success that stand for raw bytes. */
    blobs?: string[];
}

/** Where a credential goes. */
interface Scheme extends Layout {
    id: string;
    prefix?: string;
}

interface AnyOptions extends ClientOptions {
    params?: { [In in Place]?: unknown };
    body?: unknown;
    contentType?: string;
    accept?: string;
}

function basicToken({ username, password }: { username: string; password: string }): string {
    return btoa(Array.from(new TextEncoder().encode(`${username}:${password}`), (byte) => String.fromCharCode(byte)).join(""));
}

/** The credentials of the first way in for which all are at hand. */
async function credentialsFor(route: Route, auth: object): Promise<[Layout, unknown][]> {
    const secrets = new Map(membersOf(auth));
    for (const way of (route.security ?? []).filter((way) => way.every(([id]) => secrets.has(id)))) {
        const found: [Layout, unknown][] = [];
        for (const [id, ...scopes] of way) {
            const [secret, scheme] = [secrets.get(id), schemes.find((scheme) => scheme.id === id)];
            const value: string | Parameters<typeof basicToken>[0] | undefined = typeof secret === "function" ? await secret(scopes) : secret;
            if (scheme && !isAbsent(value)) {
                found.push([scheme, (scheme.prefix ?? "") + (typeof value === "object" ? basicToken(value) : value.trim())]);
            }
        }
        if (found.length === way.length) {
            return found;
        }
    }
    return [];
}

function parametersIn(place: Place, route: Route, options: AnyOptions): [Layout, unknown][] {
    return membersOf(options.params?.[place]).map(([name, value]) => {
        const layout = route.layouts?.find((layout) => layout.in === place && layout.name === name) ?? { name, in: place };
        return [layout, layout.type === undefined ? value : mediaText(layout.type, value)];
    });
}

function urlOf(route: Route, options: AnyOptions, query: string[]): string {
    const values = parametersIn("path", route, options);
    const fill = (template: string) => fillPath(template, (name) => {
        const [layout, value] = values.find(([layout]) => layout.name === name) ?? refuse({ name, in: "path" }, "it has no value");
        return pathText(layout, value);
    });
    // Contracts tell operations of one path apart by a fragment, or by a fixed query.
    const [, path = "", fixedQuery = ""] = /^((?:\{[^{}]+\}|[^?#])*)\??([^#]*)/.exec(route.path) ?? [];
    const [base = "", baseQuery = ""] = (options.baseUrl ?? route.server ?? defaultBaseUrl).split("?");
    const whole = parametersIn("querystring", route, options).map(([layout, text]) =>
        layout.type?.includes("urlencoded") ? String(text) : percentEncode(String(text)));
    const fixed = fixedQuery.split("&").filter((pair) => !pair.includes("{") || values.some(([layout]) => pair.includes(`{${layout.name}}`)));
    const search = [baseQuery, ...fixed.map(fill), ...whole, ...query].filter((part) => part !== "").join("&");
    // One slash and no more, or a relative URL would name another host.
    const url = base.replace(/\/+$/, "") + ("/" + fill(path)).replace(base.replace(/\//g, "") === "" ? /^[/\\]+/ : /^\/\/?/, "/") + (search && "?" + search);
    if (!options.fetch && !/^[a-z][a-z0-9+.-]*:/i.test(url) && !("location" in globalThis)) {
        throw new TypeError(`${route.method} ${route.path} has no absolute URL; give createClient a baseUrl`);
    }
    return url;
}

function acceptOf(route: Route, options: AnyOptions): string {
    return options.accept === undefined ? (route.accept ?? "") : `${options.accept}, */*;q=0.1`;
}

async function sendRequest(route: Route, defaults: ClientOptions, own: AnyOptions): Promise<Response> {
    const options: AnyOptions = { ...defaults, ...Object.fromEntries(membersOf(own)) };
    const credentials = await credentialsFor(route, { ...defaults.auth, ...own.auth });
    const valuesIn = (place: Place) => {
        const given = parametersIn(place, route, own);
        return [...given, ...credentials.filter(([scheme]) => scheme.in === place && !given.some(([layout]) => layout.name === scheme.name))];
    };
    const pairsIn = (place: Place) => valuesIn(place).flatMap(([layout, value]) => pairsOf(layout, value).map((pair) => pairText(layout, pair)));

    const headers = new Headers(defaults.headers);
    if (own.accept !== undefined || (route.accept !== undefined && !headers.has("accept"))) {
        headers.set("accept", acceptOf(route, own));
    }
    valuesIn("header").reverse().forEach(([layout, value]) => headers.set(layout.name, joinedText(layout, value)));
    new Headers(own.headers).forEach((text, name) => headers.set(name, text));
    const cookies = [headers.get("cookie") ?? "", ...pairsIn("cookie")].filter((cookie) => cookie !== "");
    if (cookies.length > 0) {
        headers.set("cookie", cookies.join("; "));
    }

    const { baseUrl: _baseUrl, auth: _auth, params: _params, body: _body, accept: _accept, contentType, fetch: send = fetch, ...rest } = options;
    const init: RequestInit = { ...rest, method: route.method, headers };
    if (own.body !== undefined) {
        const plans = route.bodies ?? [];
        const plan = plans.find((plan) => plan.type === (contentType ?? "application/json")) ?? (contentType === undefined ? plans[0] : undefined);
        const [type, content] = encodeBody(plan ?? { type: contentType ?? "application/json" }, own.body);
        if (!new Headers(own.headers).has("content-type") || type.includes("; boundary=")) {
            headers.set("content-type", type);
        }
        init.body = content;
    }
    return send(urlOf(route, options, pairsIn("query")), init);
}

/** Makes a client. A call rejects only where there is no reply, or a value cannot be written or read; any status is a result. */
export function createClient(defaults: ClientOptions = {}): Client {
    const routeAt = (method: string, path: string): Route => {
        const route = routes[`${method.toUpperCase()} ${path}`];
        if (route === undefined) {
            throw new TypeError(`the contract has no operation ${method} ${path}`);
        }
        return route;
    };
    const call = async (route: Route, options: AnyOptions = {}) => {
        const response = await sendRequest(route, defaults, options);
        const body = await decodeBody(route, response, acceptOf(route, options));
        return { ok: response.ok, status: response.status, [response.ok ? "data" : "error"]: body, response };
    };
    const client: { [name: string]: unknown } = {
        send: async (method: string, path: string, options: AnyOptions = {}) => sendRequest(routeAt(method, path), defaults, options),
    };
    Object.values(routes).forEach((route) => {
        client[route.name] = (options?: AnyOptions) => call(route, options);
        client[route.method] = async (path: string, options?: AnyOptions) => call(routeAt(route.method, path), options);
    });
    return client as unknown as Client;
}
