// Where speech comes from: here, the server that served the page. The phone site puts its own host.js in this one's place.

/** @type {import("./speech.js").Connect} */
export async function connect() {
  return {
    hasPreferences: true,
    async exchange(request) {
      const response = await fetch("speech", { method: "POST", body: request }).catch(() => null);
      if (!response?.ok) throw Object.assign(new Error(), { code: "unreachable" });
      return response.arrayBuffer();
    },
  };
}
