import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const TOKEN = "s3cret-token";

const PAGE_SIZE = 2;

/** Starts the server that the client sample expects. `beforePage` may delay a page, or return a status to fail it with. */
export async function tracker({ beforePage = (_page) => undefined } = {}) {
  const issues = [
    { number: 1, title: "Crash when the config file is empty", body: "", labels: ["bug", "p1"], state: "open" },
    { number: 2, title: "Add a dark theme", body: "", labels: [], state: "closed" },
    { number: 3, title: "Fix a typo", body: "In the README.", labels: ["docs"], state: "open" },
    { number: 4, title: "Start faster", body: "", labels: [], state: "open" },
  ];
  const requests = [];

  async function answer(request) {
    const { authorization } = request.headers;
    if (authorization !== `Bearer ${TOKEN}`) return [401, `${authorization} is not valid`];
    if (request.method === "POST") {
      issues.push({ number: issues.length + 1, ...(await json(request)), state: "open" });
      return [201, JSON.stringify(issues.at(-1))];
    }
    const { state, page } = Object.fromEntries(new URL(request.url, url).searchParams);
    const status = await beforePage(Number(page));
    if (status) return [status, "try again later"];
    const chosen = issues.filter((issue) => state === "all" || issue.state === state);
    return [200, JSON.stringify(chosen.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE))];
  }

  const server = createServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const [status, body] = await answer(request);
    response.writeHead(status).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, issues, requests, env: { HUB_URL: url, HUB_TOKEN: TOKEN } };
}
