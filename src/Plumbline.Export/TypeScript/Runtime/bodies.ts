/** One media type of a request's body. */
interface BodyPlan {
    type: string;
    /** What to send in place of a range, such as any image. */
    concrete?: string;
    /** Whether the value is already the content. */
    isRaw?: boolean;
    /** The fields that are not written in the default way. A multipart list's are named by position, or "" for the rest. */
    fields?: Layout[];
}

function isBinary(value: unknown): value is Exclude<Bytes, string> {
    return value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

function blobOf(pieces: Bytes[]): Blob {
    return new Blob(pieces as Blob[]);
}

function essenceOf(type: string): string {
    return type.replace(/;.*/, "").trim().toLowerCase();
}

function covers(range: string, type: string): boolean {
    const [start = "", ...ends] = essenceOf(range).split("*");
    return ends.length === 0 ? essenceOf(type) === start : essenceOf(type).startsWith(start) && essenceOf(type).endsWith(ends.pop() ?? "");
}

/** What goes before each record of a sequence of JSON texts; undefined for any other media type. */
function recordStart(type: string): string | undefined {
    return /json-seq$/.test(essenceOf(type)) ? "\u001e" : /(jsonl|ndjson|jsonlines|\/stream\+json)$/.test(essenceOf(type)) ? "" : undefined;
}

function jsonText(value: unknown): string {
    return JSON.stringify(value, (name, member: unknown) => (isBinary(member) ? refuse({ name, in: "part" }, "JSON holds no raw bytes") : member));
}

function mediaText(type: string, value: unknown, fields: Layout[] = []): string {
    const start = recordStart(type);
    if (start !== undefined) {
        return typeof value === "string" ? value : (Array.isArray(value) ? value : [value]).map((item) => `${start}${jsonText(item)}\n`).join("");
    }
    if (essenceOf(type) === "application/x-www-form-urlencoded" && isStructured(value)) {
        return formText(value, fields);
    }
    if (isStructured(value) && /(xml|csv|separated-values)$|^multipart\//.test(essenceOf(type))) {
        throw new TypeError(`the client cannot write ${type} from a value; give it text or bytes`);
    }
    return isStructured(value) || essenceOf(type).includes("json") ? jsonText(value) : String(value);
}

function formText(form: unknown, fields: Layout[]): string {
    return membersOf(form)
        .flatMap(([name, value]) => {
            const layout: Layout = { ...fields.find((field) => field.name === name), name, in: "query" };
            const items = Array.isArray(value) ? value : [value];
            if (items.some(isBinary)) {
                refuse({ name, in: "part" }, "only a multipart body holds raw bytes");
            }
            const pairs = layout.style ? pairsOf(layout, value) : items.map((item): Pair => [name, percentEncode(mediaText(layout.type ?? "", item))]);
            return pairs.map((pair) => pairText(layout, pair));
        })
        .join("&");
}

function partOf(layout: Layout, value: unknown): Bytes[] {
    const quoted = (text: string) => (/[\r\n]/.test(text) ? refuse(layout, "a name holds a line break") : `"${text.replace(/["\\]/g, "\\$&")}"`);
    const isFile = isBinary(value) || layout.isFile === true;
    const ownType = value instanceof Blob && value.type !== "" ? value.type : undefined;
    const type = ownType ?? layout.type ?? (isFile ? "application/octet-stream" : isStructured(value) ? "application/json" : undefined);
    const fileName = isFile ? `; filename=${quoted((value as { name?: string }).name || layout.name || "file")}` : "";
    const disposition = layout.name !== "" ? `form-data; name=${quoted(layout.name)}${fileName}` : isFile ? `attachment${fileName}` : undefined;
    const head = (disposition ? `Content-Disposition: ${disposition}\r\n` : "") + (type ? `Content-Type: ${type}\r\n` : "");
    return [head + "\r\n", isBinary(value) || (isFile && typeof value === "string") ? value : mediaText(type ?? "", value)];
}

// FormData is not used: it cannot give a part a media type without making it a file, and it rewrites line breaks.
function multipartBody(type: string, form: unknown, fields: Layout[]): [string, Blob] {
    const layoutOf = (name: string) => fields.find((field) => field.name === name);
    const parts = Array.isArray(form)
        ? form.map((item, position) => partOf({ ...(layoutOf(String(position)) ?? layoutOf("")), name: "", in: "part" }, item))
        : membersOf(form).flatMap(([name, value]) => {
              const layout: Layout = { ...layoutOf(name), name, in: "part" };
              const items = Array.isArray(value) ? value : [value];
              return layout.style && !items.some(isBinary)
                  ? pairsOf(layout, value).map(([field, text]) => partOf({ name: field, in: "part" }, text))
                  : items.map((item) => partOf(layout, item));
          });
    const boundary = "boundary-" + Array.from(crypto.getRandomValues(new Uint32Array(4)), (bits) => bits.toString(36)).join("");
    const pieces = parts.flatMap((part) => [`--${boundary}\r\n`, ...part, "\r\n"]);
    return [`${type.replace(/; boundary=[^;]*/, "")}; boundary=${boundary}`, blobOf([...pieces, `--${boundary}--\r\n`])];
}

function encodeBody(plan: BodyPlan, value: unknown): [type: string, content: Blob | string] {
    const type = plan.concrete ?? plan.type;
    if (isBinary(value)) {
        const ownType = value instanceof Blob && plan.concrete !== undefined ? value.type : "";
        return [ownType || (plan.concrete === "application/json" ? "application/octet-stream" : type), blobOf([value])];
    }
    if (type.startsWith("multipart/") && isStructured(value)) {
        return multipartBody(type, value, plan.fields ?? []);
    }
    // Text always goes as UTF-8, whatever the contract names.
    return [type.replace(/; charset=[^;]*/, "; charset=utf-8"), plan.isRaw && typeof value === "string" ? value : mediaText(type, value, plan.fields)];
}

async function decodeBody(route: Route, response: Response, accept: string): Promise<unknown> {
    const type = essenceOf(response.headers.get("content-type") ?? "");
    if (route.method === "HEAD" || [204, 205, 304].includes(response.status)) {
        return undefined;
    }
    if (response.ok && route.blobs?.some((range) => type === "" || covers(range, type))) {
        return response.blob();
    }
    if (type === "text/event-stream") {
        return response.body;
    }
    // Servers often give JSON another type, or none.
    const offered = accept.split(",");
    const isMislabelled = offered.some((range) => range.includes("json")) && !offered.some((range) => covers(range, type));
    const isJson = type.includes("json");
    if (!isJson && !isMislabelled && !/^text\/|[/+-](xml|yaml|urlencoded|csv)$/.test(type)) {
        const blob = await response.blob();
        return blob.size === 0 && type === "" ? undefined : blob;
    }
    const text = await readText(response);
    try {
        const start = recordStart(type);
        return start !== undefined ? text.split(start || "\n").filter((record) => record.trim() !== "").map((record): unknown => JSON.parse(record))
            : !isJson && !isMislabelled ? text
            : text.trim() === "" ? undefined
            : JSON.parse(text);
    } catch {
        // A failure keeps its status, even where a proxy wrote the body.
        if (!response.ok || route.accept === undefined) {
            return text;
        }
        throw Object.assign(new SyntaxError(`${route.method} ${route.path} answered ${response.status} with a body that is not JSON`), { response, text });
    }
}

async function readText(response: Response): Promise<string> {
    const charset = /charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
    const bytes = await response.arrayBuffer();
    try {
        return new TextDecoder(charset).decode(bytes);
    } catch {
        return new TextDecoder().decode(bytes);
    }
}
