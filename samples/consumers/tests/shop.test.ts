// Tests of the shop's API, for Jest or Vitest. A comment marks each line that assumes more than v2.yaml says.
import request from "supertest";

const shop = request(process.env.SHOP_URL!);
const review = { productId: 7, text: "Very good", rating: 5 };

describe("reviews", () => {
  let created: { id: number; text: string; rating: number };

  beforeAll(async () => {
    const response = await shop.post("/reviews").send(review).expect(201);
    created = response.body;
  });

  it("answers with what was sent", () => {
    expect(created).toHaveProperty("id");
    expect(created).toMatchObject({ id: expect.any(Number) });
    expect(created.text).toBe(review.text); // expect: echoed-value
    expect(created).toEqual({ id: expect.any(Number), text: "Very good", rating: 5 }); // expect: whole-object
    expect(Object.keys(created)).toEqual(["id", "text", "rating"]); // expect: key-order
    expect(created.rating).toBe("5"); // expect: forbidden-value
  });

  it("lists them", async () => {
    const { body, headers } = await shop.get("/products/7/reviews");
    expect(body).toContainEqual(expect.objectContaining({ text: "Very good" })); // expect: echoed-value
    expect(body[0].id).toBe(created.id); // expect: list-order
    expect(headers["x-total-count"]).toBeDefined(); // expect: assumed-header
  });

  it.each([0, 6])("refuses the rating %i", async (rating) => {
    const response = await shop.post("/reviews").send({ ...review, rating });
    expect(response.status).toBe(422);
    expect(response.body.message).toBe("rating must be between 1 and 5"); // expect: exact-error-text
  });
});

describe("orders", () => {
  test("placing one", async () => {
    const response = await fetch(`${process.env.SHOP_URL}/orders`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ customerId: 1, productId: 7, quantity: 2 }),
    });
    expect(response.status).toBe(201);
    const order = await response.json();
    expect(order.status).toBe("open");
    expect(order.total.amount).toBeCloseTo(9); // expect: likely-property
    expect(order.total.amount).toBe(8.99); // expect: exact-float
    expect(order.total.currency).toBe("EUR"); // expect: assumed-default
    expect(order.status).toBe("OPEN"); // expect: forbidden-value
    expect(order.createdAt).toBeUndefined(); // expect: forbidden-absence
  });

  test("cancelling one twice", async () => {
    await shop.post("/orders/42/cancellation").expect(200);
    await shop.post("/orders/42/cancellation").expect(409); // expect: assumed-status
  });
});

test("a customer has a phone", async () => {
  const response = await shop.get("/customers/1");
  expect(response.body.email).not.toBeNull();
  expect(response.body.phone).toBeDefined(); // expect: assumed-optional-field
});
