// A provider that keeps the benchmark's pact, with other values than its examples. Prints its port.
import { createServer } from "node:http";

let served = 0;

const order = (id) => ({ id, customer: "Ann Example", status: "paid", placed: "2030-05-06T07:08:09", total: 37.5, lines: [1, 2, 3].map((n) => ({ sku: `BOB-000${n}`, quantity: n })) });

const server = createServer((request, response) => {
  request.resume().on("end", () => {
    const body = request.url === "/served" ? served : (served++, order(Number(request.url.split(/[/?]/)[2])));
    response.writeHead(request.method === "POST" ? 201 : 200, { "Content-Type": "application/json" }).end(JSON.stringify(body));
  });
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
