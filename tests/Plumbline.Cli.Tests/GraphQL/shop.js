// Serves shop.graphql with graphql-js at /MODE/graphql, until stdin ends. A mode that starts with "faulty" has planted bugs, and each mode has its own data.
const { buildSchema, graphql, GraphQLError } = require('graphql');
const sdl = require('fs').readFileSync(`${__dirname}/shop.graphql`, 'utf8');
const schema = buildSchema(sdl);
const lax = buildSchema(sdl.replace('above: Int', 'above: Float'));

function shop(isFaulty) {
  const books = new Map();
  const author = { __typename: 'Author', id: 'a-71', name: 'A. Writer', books: () => [...books.values()].slice(0, 2) };
  const add = (id, title, pages) => books.set(id, { __typename: 'Book', id, title, pages, genre: 'POETRY', author, added: '2031-03-12T10:00:00Z' }).get(id);
  const find = id => { if (!books.has(id)) throw new Error(`Book ${id} not found`); return books.get(id); };
  let next = 1;
  add('b-0', 'Verses', 80);
  return {
    books({ first, filter }) {
      if (first < 0) throw new GraphQLError('first must not be negative', { extensions: { code: 'BAD_USER_INPUT' } });
      if (isFaulty && filter?.genre === 'HISTORY') return undefined.title;
      return [...books.values()].slice(0, Math.min(first ?? 3, 3));
    },
    book: ({ id }) => find(id),
    author({ id }) {
      if (id !== author.id) throw new GraphQLError('No such author', { extensions: { code: 'INTERNAL_SERVER_ERROR' } });
      return isFaulty ? { ...author, name: null } : author;
    },
    search: ({ text }) => [author, books.get('b-0') ?? author].slice(0, text.length),
    count: () => books.size,
    addBook({ input }) {
      if (input.authorId !== author.id) throw new Error('Unknown author');
      if (isFaulty && input.pages > 1000) throw new Error('CRASH');
      return add(`b-${next++}`, input.title, input.pages);
    },
    deleteBook: ({ id }) => books.delete(find(id).id),
  };
}

const shops = {};
const server = require('http').createServer(async (request, response) => {
  const send = (status, body, type = 'application/graphql-response+json') =>
    response.writeHead(status, { 'Content-Type': type }).end(typeof body === 'string' ? body : JSON.stringify(body));
  const [, mode, rest] = request.url.split('/');
  const isFaulty = mode.startsWith('faulty');
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) body += chunk;
  if (rest !== 'graphql') return send(404, 'Not found', 'text/plain');
  if (isFaulty && request.headers.authorization !== 'Bearer open-sesame-123') return send(401, 'Who are you?', 'text/plain');
  if (request.method !== 'POST') return send(200, '<!doctype html><html><body>An editor<br></body></html>', 'text/html');
  try { body = JSON.parse(body); } catch { return send(400, { errors: [{ message: 'The body is not JSON' }] }); }
  if (mode === 'closed' && body.query.includes('__schema')) return send(400, { errors: [{ message: 'Introspection is off' }] });
  if (mode === 'old' && /isOneOf|specifiedByURL/.test(body.query)) return send(400, { errors: [{ message: 'Cannot query field' }] });

  const result = await graphql({
    schema: isFaulty && /count\(above: 1\.5/.test(body.query) ? lax : schema, source: body.query, variableValues: body.variables, rootValue: shops[mode] ??= shop(isFaulty),
  });
  if (result.errors?.some(error => error.message === 'CRASH')) return send(500, 'Oops', 'text/plain');
  if (isFaulty && result.data?.book?.pages) result.data.book.pages = '80';
  if (isFaulty && result.data?.search && /text"?: ?"[^"]*😀/.test(body.query + JSON.stringify(body.variables))) return send(200, '{"data":');
  send('data' in result ? 200 : 400, result);
});
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.on('end', () => process.exit()).resume();
