// A client of the shop, written for v1.yaml. Its marked lines are mistakes against v2.yaml.
import { ShopClient } from "./client";
import { request, SHOP_URL } from "./http";

async function ratingsOf(productId: number): Promise<number[]> {
  const response = await fetch(`${SHOP_URL}/products/${productId}/reviews`); // expect: unhandled-error
  const reviews = await response.json();
  return reviews.map((review: any) => review.rating);
}

async function main(): Promise<void> {
  const shop = new ShopClient(SHOP_URL);

  for (const product of await shop.listProducts("tea", 10)) {
    console.log("product", product.id, product.title);
    console.log("price", product.unit_price.toFixed(2)); // expect: no-such-field
    console.log("in stock", product.in_stock); // expect: no-such-field
  }

  console.log("ratings", (await ratingsOf(7)).join(" "));

  const customer = await request("/users/1"); // expect: deprecated-call
  console.log("customer", customer.name); // expect: no-such-field
  const { city, zip_code } = customer.address; // expect: no-such-field
  console.log("city", city);
  console.log("zip code", zip_code);

  const order = await shop.placeOrder(1, 7);
  console.log("order", order.id, order.status);
  console.log("placed", order.created_at); // expect: no-such-field
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
