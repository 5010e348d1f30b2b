// The little of Node and React that this client uses, so that it compiles without their type packages.
declare const process: { env: Record<string, string | undefined>; exitCode?: number };

declare module "react" {
  export function useState<T>(initial: T): [T, (next: T) => void];
  export function useEffect(effect: () => void, dependencies: unknown[]): void;
}

declare namespace JSX {
  interface IntrinsicElements {
    [tag: string]: unknown;
  }
}
