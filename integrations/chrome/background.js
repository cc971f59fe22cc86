// Passes Chrome's requests to a hidden page, and its events back. A service worker can't play sound or start a worker.

/** @type {Promise<chrome.runtime.Port> | null} */
let connection = null;
/** @type {{number: number, report: (event: chrome.tts.TtsEvent) => void} | null} */
let current = null;
let count = Date.now(); // Chrome restarts this script, and the hidden page outlives it

async function connect() {
  const pages = await chrome.runtime.getContexts({ contextTypes: ["OFFSCREEN_DOCUMENT"] });
  if (!pages.length) {
    await chrome.offscreen.createDocument({
      url: "speaker.html",
      reasons: ["WORKERS", "AUDIO_PLAYBACK"], // for playback alone, Chrome closes it after 30 seconds of silence
      justification: "Makes the speech in a worker, and plays it.",
    });
  }
  const port = chrome.runtime.connect();
  port.onMessage.addListener(({ number, event }) => {
    if (!event || number !== current?.number) return;
    current?.report(event);
    if (event.type === "end" || event.type === "error") current = null;
  });
  port.onDisconnect.addListener(() => fail(chrome.runtime.lastError?.message ?? "The voice closed."));
  return port;
}

/** Chrome says nothing more until it hears that this utterance is over. @param {string} errorMessage */
function fail(errorMessage) {
  current?.report({ type: "error", errorMessage });
  current = connection = null;
}

/** @param {object} command */
function send(command) {
  connection ??= connect();
  connection.then((port) => port.postMessage(command)).catch((error) => fail(error.message));
}

chrome.ttsEngine.onSpeak.addListener((text, options, report) => {
  current = { number: ++count, report };
  send({ command: "speak", number: count, text, options });
});
chrome.ttsEngine.onStop.addListener(() => {
  current = null;
  send({ command: "stop" });
});
chrome.ttsEngine.onPause.addListener(() => send({ command: "pause" }));
chrome.ttsEngine.onResume.addListener(() => send({ command: "resume" }));

// A manifest may not declare these two events, and Chrome refuses an event that was not declared.
chrome.ttsEngine.updateVoices(
  (chrome.runtime.getManifest().tts_engine?.voices ?? []).map(({ voice_name, lang, event_types = [] }) => {
    const eventTypes = /** @type {chrome.tts.EventType[]} */ ([...event_types, "pause", "resume"]);
    return { voiceName: voice_name, lang, eventTypes };
  }),
);

// The engine takes seconds to start, so it starts with the browser.
chrome.runtime.onStartup.addListener(() => send({}));
chrome.runtime.onInstalled.addListener(() => send({}));
