// The browser's half of WebStorage. An area is "localStorage" or "sessionStorage"; even looking one up throws where it is forbidden.
const [ABSENT, STORED, FAILED] = [0, 1, 2];
const watchers = new Map();

// Bytes, because .NET can take those as a stream, which a circuit's limit on messages does not bind. The first says what the rest are.
export function read(area, key) {
    const answer = (kind, text) => new TextEncoder().encode(String.fromCharCode(kind) + text);
    try {
        const text = window[area].getItem(key);
        return text === null ? answer(ABSENT, "") : answer(STORED, text);
    } catch (error) {
        return answer(FAILED, error.name);
    }
}

export function write(area, key, bytes) {
    return failureOf(() => window[area].setItem(key, new TextDecoder().decode(bytes)));
}

export function move(area, key, to) {
    return failureOf(() => {
        const storage = window[area];
        const text = storage.getItem(key);
        if (text === null) {
            return;
        }

        // It goes first, as a storage that is nearly full has no room for two.
        storage.removeItem(key);
        try {
            storage.setItem(to, text);
        } catch (error) {
            storage.setItem(key, text);
            throw error;
        }
    });
}

export function watch(area, key, id, listener) {
    const onStorage = event => {
        if (event.key === key && event.storageArea === window[area]) {
            // A circuit that has ended cannot say so.
            listener.invokeMethodAsync("OnChanged").catch(() => { });
        }
    };
    watchers.set(id, onStorage);
    addEventListener("storage", onStorage);
}

export function unwatch(id) {
    removeEventListener("storage", watchers.get(id));
    watchers.delete(id);
}

function failureOf(action) {
    try {
        action();
        return null;
    } catch (error) {
        return error.name;
    }
}
