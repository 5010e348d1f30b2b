export const SHOP_URL = process.env.SHOP_URL ?? "https://shop.example.com/api";

export async function request(path: string, options: RequestInit = {}): Promise<any> {
  const response = await fetch(SHOP_URL + path, { headers: { "Content-Type": "application/json" }, ...options });
  if (!response.ok) {
    const failure = await response.json();
    throw new Error(`${response.status}: ${failure.message}`);
  }
  return response.status === 204 ? undefined : response.json();
}
