type Place = "path" | "query" | "header" | "cookie" | "querystring" | "part";
type Pair = [name: string, text: string];

/** How a parameter or a form's field is written. What is absent is the default of its place. */
interface Layout {
    name: string;
    in: Place;
    style?: "simple" | "label" | "matrix" | "form" | "spaceDelimited" | "pipeDelimited" | "tabDelimited" | "deepObject" | "cookie";
    explode?: boolean;
    allowReserved?: boolean;
    /** The media type that takes the place of a style. */
    type?: string;
    isFile?: boolean;
}

function refuse(layout: Layout, cause: string): never {
    throw new TypeError(`${JSON.stringify(layout.name)} cannot be sent in the ${layout.in === "part" ? "body" : layout.in}: ${cause}`);
}

function isAbsent(value: unknown): value is null | undefined {
    return value === undefined || value === null;
}

function isStructured(value: unknown): value is object {
    return typeof value === "object" && value !== null && !(value instanceof Date);
}

function membersOf(value: unknown): [string, unknown][] {
    return Object.entries(isStructured(value) ? value : {}).filter(([, member]) => !isAbsent(member));
}

function percentEncode(text: string, kept = ""): string {
    return encodeURIComponent(text)
        .replace(/[!'()*]/g, (mark) => "%" + mark.charCodeAt(0).toString(16).toUpperCase())
        .replace(/%([2-7][0-9A-F])/g, (escaped, hex: string) => {
            const character = String.fromCharCode(parseInt(hex, 16));
            return kept.includes(character) ? character : escaped;
        });
}

function scalarText(layout: Layout, value: unknown, isListed: boolean): string {
    if (isStructured(value) || isAbsent(value)) {
        refuse(layout, "its style has no form for null, or for a list or an object, inside another");
    }
    const text = value instanceof Date ? value.toISOString() : String(value);
    if (layout.in === "header") {
        return /^[ -~]*$/.test(text) && text.trim() === text ? text : refuse(layout, "only visible ASCII and inner spaces fit there");
    }
    if (layout.style === "cookie") {
        return /[^!-~]|[";\\]/.test(text) ? refuse(layout, "only visible ASCII without quotes, semicolons and backslashes fits there") : text;
    }
    // Even where reserved characters are allowed, those that would end the value or split it stay escaped.
    const kept = layout.allowReserved ? (layout.in === "query" ? ":/?@!$'()*;" : ":@!$&'()*+") + (isListed ? "" : ",=") : "";
    return layout.in === "part" ? text : percentEncode(text, kept);
}

function isExploded(layout: Layout): boolean {
    return layout.explode ?? (layout.in !== "path" && layout.in !== "header");
}

function joinedText(layout: Layout, value: unknown): string {
    if (!isStructured(value)) {
        return scalarText(layout, value, false);
    }
    const mark = layout.style === "spaceDelimited" ? " " : layout.style === "pipeDelimited" ? "|" : layout.style === "tabDelimited" ? "\t" : undefined;
    const delimiter = mark === undefined ? (layout.style === "label" && isExploded(layout) ? "." : ",")
        : layout.in === "header" || layout.in === "part" ? mark
        : percentEncode(mark);
    const listed = (item: unknown) => scalarText(layout, item, true);
    const texts = Array.isArray(value)
        ? value.map(listed)
        : membersOf(value).flatMap(([name, member]) => (isExploded(layout) ? [`${listed(name)}=${listed(member)}`] : [listed(name), listed(member)]));
    return texts.some((text) => text.includes(delimiter))
        ? refuse(layout, `an item holds ${JSON.stringify(mark ?? delimiter)}, which separates its items`)
        : texts.join(delimiter);
}

function bracketedPairs(layout: Layout, name: string, value: unknown): Pair[] {
    return isStructured(value)
        ? membersOf(value).flatMap(([key, member]) =>
              /^$|[[\]]/.test(key) ? refuse(layout, "a name in it is empty or holds a bracket") : bracketedPairs(layout, `${name}[${key}]`, member))
        : [[name, scalarText(layout, value, false)]];
}

function pairsOf(layout: Layout, value: unknown): Pair[] {
    if (layout.style === "deepObject") {
        return bracketedPairs(layout, layout.name, value);
    }
    if (!isStructured(value) || !isExploded(layout)) {
        return [[layout.name, joinedText(layout, value)]];
    }
    const members: [string, unknown][] = Array.isArray(value) ? [[layout.name, value]] : membersOf(value);
    return members.flatMap(([name, member]) => (Array.isArray(member) ? member : [member]).map((item): Pair => [name, scalarText(layout, item, false)]));
}

function pairText(layout: Layout, [name, text]: Pair): string {
    return `${layout.style === "cookie" ? scalarText(layout, name, false) : percentEncode(name)}=${text}`;
}

function pathText(layout: Layout, value: unknown): string {
    return layout.style === "matrix"
        ? pairsOf(layout, value).map(([name, text]) => ";" + percentEncode(name) + (text === "" ? "" : "=" + text)).join("")
        : (layout.style === "label" ? "." : "") + joinedText(layout, value);
}

function fillPath(template: string, textOf: (name: string) => string): string {
    // A slash inside braces is part of a name.
    return template.replace(/(?:\{[^{}]+\}|[^/])+/g, (written) => {
        const segment = written.replace(/\{([^{}]+)\}/g, (_, name: string) => textOf(name));
        // These would take the request to another route, and fetch undoes the escape of a full stop.
        return segment !== written && /^\.{0,2}$/.test(segment)
            ? refuse({ name: written.replace(/^\{|\}$/g, ""), in: "path" }, `a segment cannot be ${JSON.stringify(segment)}`)
            : segment;
    });
}
