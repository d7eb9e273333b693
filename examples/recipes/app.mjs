import { fileURLToPath } from 'node:url';
import Fastify from 'fastify';
import handbill, { HttpError } from 'handbill/fastify';
import { drawRoutes } from 'handbill/routing';

const RECIPES = [
  { id: 1, title: 'Mac & Cheese', minutes: 35, ingredients: ['macaroni', 'cheddar', 'milk'] },
  { id: 2, title: 'Flatbread', minutes: 20, ingredients: ['flour', 'yoghurt'] },
];

const recipes = {
  index: (_request, reply) => respond(reply, 'index', 'recipes', RECIPES),
  quick: (_request, reply) => respond(reply, 'index', 'recipes', RECIPES.filter(isQuick)),
  show(request, reply) {
    const recipe = RECIPES.find(({ id }) => String(id) === request.params.id);
    if (recipe === undefined) throw new HttpError(404, 'There is no such recipe');
    return respond(reply, 'show', 'recipe', recipe);
  },
};

function isQuick(recipe) {
  return recipe.minutes <= 30;
}

function respond(reply, view, root, value) {
  return reply.respondTo({ json: value, xml: value, html: () => reply.xslt(view, value, { root }) }, { root });
}

export function buildRecipes() {
  const routes = drawRoutes((map) => {
    map.whatsForDinner('tonight', { controller: 'recipes', action: 'quick' });
    map.resources('recipes', { only: ['index', 'show'] });
  });
  return Fastify().register(handbill, {
    routes,
    controllers: { recipes },
    templates: fileURLToPath(new URL('views', import.meta.url)),
    functions: { 'urn:recipes': { path: (call, id) => routes.recipePath(call.string(id), { format: 'html' }) } },
  });
}
