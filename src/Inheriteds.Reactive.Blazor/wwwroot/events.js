// The browser's half of BrowserEvents.
const SOURCES = { focused: [[window, "focus"], [document, "visibilitychange"]], online: [[window, "online"]] };
const [SAME_EVENT_MS, PATIENCE_MS, MOST_TRIES] = [200, 3000, 20];
const watchers = new Map();

export function watch(name, id, listener) {
    const watcher = new AbortController();
    let last = -Infinity;

    // Coming back to a tab raises both of its events.
    async function onEvent({ timeStamp }) {
        if ((name === "focused" && document.hidden) || timeStamp - last < SAME_EVENT_MS) {
            return;
        }

        // These are just the moments when a circuit may be reconnecting, and a call made meanwhile is lost.
        last = timeStamp;
        for (let tries = 0; tries < MOST_TRIES && last === timeStamp && !watcher.signal.aborted; tries++) {
            if (await isHeard(listener)) {
                return;
            }
        }
    }

    watchers.set(id, watcher);
    SOURCES[name].forEach(([target, type]) => target.addEventListener(type, onEvent, { signal: watcher.signal }));
}

export function unwatch(id) {
    watchers.get(id)?.abort();
    watchers.delete(id);
}

function isHeard(listener) {
    return new Promise(resolve => {
        setTimeout(resolve, PATIENCE_MS, false);
        listener.invokeMethodAsync("OnChanged").then(() => resolve(true), () => { });
    });
}
