import { ExitError } from "clibind";

export type State = "open" | "closed";

export interface Issue {
  readonly number: number;
  readonly title: string;
  readonly body: string;
  readonly labels: readonly string[];
  readonly state: State;
}

/** The tracker's HTTP interface. `GET issues?state=open&page=1` returns a page, and `POST issues` adds an issue. */
export class Api {
  constructor(
    private readonly url: URL,
    private readonly token: string,
    private readonly signal: AbortSignal,
  ) {}

  /** Fetches each page only when the one before it has been used. An empty page is the end. */
  async *issues(state: State | "all", limit = Infinity): AsyncGenerator<Issue> {
    for (let page = 1, left = limit; left > 0; page++) {
      const issues = await this.request<Issue[]>("GET", `issues?state=${state}&page=${page}`);
      if (issues.length === 0) return;
      yield* issues.slice(0, left);
      left -= issues.length;
    }
  }

  create(issue: Pick<Issue, "title" | "body" | "labels">): Promise<Issue> {
    return this.request("POST", "issues", issue);
  }

  private async request<Reply>(method: string, path: string, body?: object): Promise<Reply> {
    const { url, token, signal } = this;
    try {
      const response = await fetch(`${url.href.replace(/\/$/, "")}/${path}`, {
        method,
        headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
        body: JSON.stringify(body),
        signal,
      });
      if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
      return (await response.json()) as Reply;
    } catch (error) {
      signal.throwIfAborted();
      // clibind masks the token in an ExitError, even if the server's reply quotes it.
      throw new ExitError(`${url.host}: ${(error as Error).message}`);
    }
  }
}
