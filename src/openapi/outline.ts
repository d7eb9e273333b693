import type { OpenApi } from './document.js';
import type { Operation } from './operation.js';
import type { Schema } from './schemas.js';

/** A schema in a few words, and the named schema that it points to, if any. */
function kindOf(schema: Schema): { text: string; link: string | undefined } {
  if (schema.items !== undefined) {
    const { text, link } = kindOf(schema.items);
    return { text: `list of ${text}`, link };
  }
  const link = schema.$ref?.split('/').at(-1);
  const types = [schema.type ?? []].flat().map((type) => (type === 'string' ? (schema.format ?? 'text') : type));
  return { text: link ?? schema.enum?.join(' | ') ?? types.join(' or '), link };
}

function rowOf(name: string, schema: Schema, marks: (string | false | undefined)[]): object {
  const all = [...marks, schema.readOnly && 'read-only', schema.default !== undefined && `default ${schema.default}`];
  return { name, kind: kindOf(schema), description: schema.description, marks: all.filter(Boolean).join(', ') };
}

function contentOf(content: Record<string, { schema: Schema }> = {}): object {
  const schema = Object.entries(content).find(([type]) => type === 'application/json')?.[1].schema;
  return { types: Object.keys(content).filter((type) => !type.includes('problem')), kind: schema && kindOf(schema) };
}

function entryOf(path: string, method: string, operation: Operation): object {
  const { operationId: id, summary, description: access, parameters, requestBody, responses } = operation;
  return {
    id,
    method: method.toUpperCase(),
    path,
    summary,
    access,
    rows: parameters.map(({ name, schema, description, in: place }) =>
      rowOf(name, { ...schema, description }, [place]),
    ),
    body: requestBody && contentOf(requestBody.content),
    responses: Object.entries(responses).map(([status, { description, content }]) => {
      return { status, description, ...(Number(status) < 300 && contentOf(content)) };
    }),
  };
}

/** An OpenAPI document as the plain lists that `_docs.xslt` shows. */
export function outlineOf({ info, tags, paths, components }: OpenApi): object {
  const operations = Object.entries(paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).map(([method, operation]) => ({ path, method, operation })),
  );
  return {
    ...info,
    groups: tags.map(({ name }) => ({
      name,
      operations: operations
        .filter(({ operation }) => operation.tags.includes(name))
        .map(({ path, method, operation }) => entryOf(path, method, operation)),
    })),
    models: Object.entries(components.schemas).map(([name, { description, properties = {}, required = [] }]) => ({
      name,
      description,
      rows: Object.entries(properties).map(([field, schema]) =>
        rowOf(field, schema, [!required.includes(field) && 'optional']),
      ),
    })),
  };
}
