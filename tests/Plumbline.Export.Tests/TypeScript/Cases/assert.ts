declare const process: { argv: string[] };

export const baseUrl = process.argv[2] ?? "";

export function equal(actual: unknown, expected: unknown): void {
    if (JSON.stringify(actual) !== JSON.stringify(expected)) {
        throw new Error(`expected ${JSON.stringify(expected)}, found ${JSON.stringify(actual)}`);
    }
}

/** The error with which a call rejects, as text. */
export function refusal(call: Promise<unknown>): Promise<string> {
    return call.then(() => "accepted", String);
}
