import { buildRecipes } from './app.mjs';

const app = buildRecipes();
const address = await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3001) });
app.routes.baseUrl = address;
console.log(`${app.routes}\n\nTry ${app.routes.whatsForDinnerUrl({ format: 'html' })}`);
