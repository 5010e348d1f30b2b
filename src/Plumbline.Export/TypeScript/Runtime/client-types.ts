/** Raw content. A string is sent as UTF-8. */
export type Bytes = Blob | ArrayBuffer | ArrayBufferView | string;

/** `T`, without the need for the properties `K`. */
export type Loosened<T, K extends string> = T extends unknown
    ? { [P in keyof T as Exclude<P, K>]: T[P] } & { [P in keyof T as Extract<P, K>]?: T[P] }
    : never;

/** A credential, or a function that is asked for it before each request that needs it. */
export type Secret<T> = T | undefined | ((scopes: string[]) => T | undefined | Promise<T | undefined>);

/** What a client, or one call, is set up with. The rest, such as `signal` and `credentials`, goes to `fetch`. */
export interface ClientOptions extends Omit<RequestInit, "body" | "method"> {
    /** Takes the place of the contract's servers, with their paths. */
    baseUrl?: string | undefined;
    fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
    auth?: Auth | undefined;
}

type JsonMedia = `${string}json${string}` | "*/*" | "application/*";
type TextMedia = `text/${string}` | `${string}${"/" | "+" | "-"}${"xml" | "yaml" | "urlencoded" | "csv"}${"" | `;${string}`}`;
type FormMedia = `application/x-www-form-urlencoded${string}` | `multipart/${string}`;
type ContentOf<Message> = NonNullable<Message> extends { content: infer Content } ? Content : {};

type Sent<Media, T> = Media extends JsonMedia | FormMedia ? T : [T] extends [Bytes | number | boolean | null] ? T : Bytes;

type BodyChoice<Content> = {
    [Media in keyof Content]: { body: Sent<Media, Content[Media]> } & ([keyof Content] extends [Media] ? { contentType?: Media }
        : Media extends "application/json" ? { contentType?: Media }
        : { contentType: Media });
}[keyof Content];

type BodyOptions<Op> = Op extends { requestBody: infer Body }
    ? BodyChoice<ContentOf<Body>>
    : Op extends { requestBody?: never }
      ? { body?: never }
      : Op extends { requestBody?: infer Body }
        ? BodyChoice<ContentOf<Body>> | { body?: undefined; contentType?: undefined }
        : never;

type ParameterOptions<Op> = Op extends { parameters: infer Params } ? ({} extends Params ? { params?: Params } : { params: Params }) : never;

type ResponsesOf<Op> = Op extends { responses: infer Responses } ? ([Responses] extends [never] ? {} : Responses) : never;
type Offered<Op> = { [Key in keyof ResponsesOf<Op>]: keyof ContentOf<ResponsesOf<Op>[Key]> }[keyof ResponsesOf<Op>];

/** What a call of an operation takes. */
export type CallOptions<Op, Accept = never> = ClientOptions & ParameterOptions<Op> & BodyOptions<Op> & { accept?: Accept };

type CallArguments<Op, Accept> = {} extends ParameterOptions<Op> & BodyOptions<Op> ? [options?: CallOptions<Op, Accept>] : [options: CallOptions<Op, Accept>];

type Received<Media, T> = [T] extends [Blob] ? T
    : Media extends `text/event-stream${string}` ? ReadableStream<Uint8Array>
    : Media extends JsonMedia ? T
    : Media extends TextMedia ? ([T] extends [string] ? T : string)
    : Blob;

type Or<First, Second> = [First] extends [never] ? Second : First;
type Chosen<Media, Accept> = Or<Extract<Media, Accept>, Or<Extract<Media, "application/json">, Or<Extract<Media, JsonMedia>, Media>>>;
type Payload<Content, Accept> = { [Media in keyof Content]: Received<Media, Content[Media]> }[Chosen<keyof Content, Accept> & keyof Content];

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type AsNumber<Text> = Text extends `${infer N extends number}` ? N : never;
type Hundred<First extends string> = AsNumber<`${First}${Digit}${Digit}`>;
type SuccessStatus = Hundred<"2">;
type FailureStatus = Hundred<"3" | "4" | "5">;
type StatusesOf<Key> = Key extends `${infer First}XX` ? Hundred<First> : Extract<Key, number>;

type Success<Status, Data> = [Status] extends [never] ? never : { ok: true; status: Status; data: Data; error?: undefined; response: Response };
type Failure<Status, Detail> = [Status] extends [never] ? never : { ok: false; status: Status; data?: undefined; error: Detail; response: Response };
type Reply<Status, Data> = Success<Extract<Status, SuccessStatus>, Or<Data, undefined>> | Failure<Exclude<Status, SuccessStatus>, Or<Data, unknown>>;

// A default stands for errors, and for success too only where no other response does.
type OtherStatuses<Keys> = Exclude<FailureStatus, StatusesOf<Keys>> | ([Extract<StatusesOf<Keys>, SuccessStatus>] extends [never] ? SuccessStatus : never);

type Replies<Responses, Accept> =
    | {
          [Key in keyof Responses]: Reply<
              Key extends number ? Key : Key extends "default" ? OtherStatuses<keyof Responses> : Exclude<StatusesOf<Key>, keyof Responses>,
              Key extends 204 | 205 | 304 ? never : Payload<ContentOf<Responses[Key]>, Accept>
          >;
      }[keyof Responses]
    | ("default" extends keyof Responses ? never : Reply<OtherStatuses<keyof Responses>, unknown>);

/** What a call of an operation gives. Test `ok` or `status` to narrow `data` and `error`. */
export type CallResult<Op, Accept = never> = Replies<ResponsesOf<Op>, Accept>;

type Bodiless<Op> = { responses: { [Key in keyof ResponsesOf<Op>]: {} } };
type OperationAt<Path extends keyof paths, Method extends string> = paths[Path] extends { [M in Method]: infer Op } ? Op : never;
type ResultAt<Path extends keyof paths, Method extends string, Accept> = CallResult<
    Method extends "head" ? Bodiless<OperationAt<Path, Method>> : OperationAt<Path, Method>,
    Accept
>;

/** The paths that have a method, such as `"get"`. */
export type PathsWith<Method extends string> = { [Path in keyof paths]: paths[Path] extends { [M in Method]: {} } ? Path : never }[keyof paths];

/** Calls one operation. */
export type Call<Path extends keyof paths, Method extends string> = <Accept extends Offered<OperationAt<Path, Method>> = never>(
    ...options: CallArguments<OperationAt<Path, Method>, Accept>
) => Promise<ResultAt<Path, Method, Accept>>;

/** Calls any operation that has a method, by its path. */
export type CallByPath<Method extends string> = <Path extends PathsWith<Method>, Accept extends Offered<OperationAt<Path, Method>> = never>(
    path: Path,
    ...options: CallArguments<OperationAt<Path, Method>, Accept>
) => Promise<ResultAt<Path, Method, Accept>>;

/** Calls any operation, and leaves its response unread. */
export type Send = <Method extends string, Path extends PathsWith<Lowercase<Method>>>(
    method: Method,
    path: Path,
    ...options: CallArguments<OperationAt<Path, Lowercase<Method>>, Offered<OperationAt<Path, Lowercase<Method>>>>
) => Promise<Response>;
