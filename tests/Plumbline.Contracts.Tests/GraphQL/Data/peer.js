// Answers a file of questions with what graphql-js and graphql-inspector say, as JSON.
const { buildSchema, validateSchema, validate, parse, graphqlSync, introspectionFromSchema, getVariableValues, getNullableType, isListType, isLeafType } = require('graphql');
const { diff } = require('@graphql-inspector/core');

const schemas = new Map();
const schemaOf = text => schemas.get(text) ?? schemas.set(text, buildSchema(text)).get(text);
const messages = check => { try { return (check() ?? []).map(error => error.message); } catch (error) { return [error.message]; } };

// Gives every field a value, or at times null or an error, so that execution makes replies of every shape.
function resolverFor(seed) {
  const next = count => (seed = (seed * 48271) % 2147483647) % count;
  const valueOf = (type, schema) => {
    const inner = getNullableType(type);
    if (next(25) === 0) return next(2) ? null : new Error('planned');
    if (isListType(inner)) return Array.from({ length: next(3) }, () => valueOf(inner.ofType, schema));
    if (isLeafType(inner)) return inner.getValues?.()[next(2)].value ?? { Int: 7, Float: 1.5, Boolean: true }[inner.name] ?? 'text';
    const possible = inner.getInterfaces && inner.isTypeOf === undefined && schema.getPossibleTypes(inner).length === 0 ? [inner] : schema.getPossibleTypes(inner);
    return { __typename: possible[next(possible.length)].name };
  };
  return (source, args, context, info) => valueOf(info.returnType, info.schema);
}

const answers = {
  diff: async (before, after) => (await diff(schemaOf(before), schemaOf(after))).map(change => `${change.criticality.level} ${change.type}`),
  kinds: () => Object.values(require('@graphql-inspector/core').ChangeType),
  lint: text => messages(() => validateSchema(buildSchema(text))),
  validate: (text, query) => messages(() => validate(schemaOf(text), parse(query))),
  variables: (text, query, values) => messages(() => getVariableValues(schemaOf(text), parse(query).definitions[0].variableDefinitions, JSON.parse(values)).errors),
  introspect: text => [JSON.stringify(introspectionFromSchema(schemaOf(text)), null, 2)],
  execute: (text, source, values, seed) =>
    [JSON.stringify(graphqlSync({ schema: schemaOf(text), source, variableValues: JSON.parse(values), fieldResolver: resolverFor(Number(seed)) }))],
};

const questions = JSON.parse(require('fs').readFileSync(process.argv[2], 'utf8'));
Promise.all(questions.map(([name, ...rest]) => answers[name](...rest))).then(all => console.log(JSON.stringify(all)));
