import { request } from "./http";

export async function wishlist(userId: number): Promise<string[]> {
  const products = await request(`/users/${userId}/wishlist`); // expect: no-such-path
  return products.map((product: any) => product.title);
}

export async function dropOrder(orderId: number): Promise<void> {
  await request(`/orders/${orderId}`, { method: "DELETE" }); // expect: no-such-method
}

export async function countMatches(text: string): Promise<number> {
  const page = await request("/search?q=" + encodeURIComponent(text)); // expect: required-not-sent
  return page.total;
}

export async function review(productId: number, text: string): Promise<void> {
  await request("/reviews", { method: "POST", body: JSON.stringify({ productId, text }) }); // expect: required-not-sent
}

export function label(productId: number): Promise<string> {
  return request(`/products/${productId}`).then((product) => {
    const code = product.sku; // expect: no-such-field
    const teaser = product.description.slice(0, 20); // expect: unguarded-field
    return `${code} ${teaser} ${product.description?.length ?? 0}`;
  });
}

export async function amountDue(orderId: number): Promise<string> {
  const order = await request(`/orders/${orderId}`);
  return order.total.toFixed(2); // expect: type-conflict
}

// None of what follows uses the shop: fetch("/api/coupons") is a comment.
export const HINT = 'call fetch("/api/coupons") and read data.code';

export async function euroRate(): Promise<number> {
  const response = await fetch("https://rates.example.org/latest?base=EUR");
  return response.ok ? (await response.json()).rates.GBP : 1;
}

export function cachedTitle(cache: Map<string, { caption: string }>): string | undefined {
  return cache.get("/products/7")?.caption;
}
