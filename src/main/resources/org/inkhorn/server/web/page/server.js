// Calls the server that this page came from.

/** A call that failed. Its code is the server's, or "gone" if nothing answered, or "forbidden". */
export class Refusal extends Error {
  constructor(code, message, answer = {}) {
    super(message);
    this.code = code;
    this.answer = answer;
  }

  get isDisconnection() {
    return this.code === "gone" || this.code === "forbidden";
  }
}

export async function call(name, request = {}, signal = undefined) {
  let response, body;
  try {
    response = await fetch(`/api/${name}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(request),
      signal,
    });
    body = await response.text();
  } catch {
    throw signal?.aborted ? new Refusal("aborted", "Stopped.") : new Refusal("gone", "The server does not answer.");
  }
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const answer = isJson ? JSON.parse(body) : { error: body };
  if (response.ok) return answer;
  const code = answer.code ?? (response.status === 403 ? "forbidden" : "failed");
  throw new Refusal(code, answer.error || `The server answered ${response.status}.`, answer);
}
