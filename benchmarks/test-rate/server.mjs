// Answers api.yaml's operations without judging or storing anything, so that the client sets the pace. Prints its port.
import { createServer } from "node:http";

const product = { id: 1, name: "Brass plumb bob", price: 12.5, tags: ["tools", "brass"] };
const order = { id: 1, email: "ann@example.com", due: "2030-01-01", lines: [{ sku: "BOB-0001", quantity: 2 }] };
let served = 0;

function answer(method, path) {
  const [, collection, id] = path.split("/");
  const item = { products: product, search: product, orders: order }[collection];
  return method === "DELETE" ? undefined : item && method === "GET" && !id ? [item, item, item] : item;
}

const server = createServer((request, response) => {
  request.resume().on("end", () => {
    const body = request.url === "/served" ? served : (served++, answer(request.method, request.url.split("?")[0]));
    if (body === undefined) {
      response.writeHead(204).end();
    } else {
      response.setHeader("Content-Type", "application/json").end(JSON.stringify(body));
    }
  });
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
