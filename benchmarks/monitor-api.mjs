// Answers /items/N, and notes when each request came. /arrivals gives those times by path. Prints its port.
import { createServer } from "node:http";

const arrivals = {};
const server = createServer((request, response) => {
  response.setHeader("Content-Type", "application/json");
  if (request.url === "/arrivals") {
    response.end(JSON.stringify(arrivals));
    return;
  }

  (arrivals[request.url] ??= []).push(Date.now());
  const id = Number(request.url.split("/").pop());
  response.end(JSON.stringify({ id, title: `Brass plumb bob ${id}`, price: 12.5, tags: ["tools", "brass"], stock: { count: id % 40, checked: new Date() } }));
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
