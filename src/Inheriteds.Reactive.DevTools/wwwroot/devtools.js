// States only ever go to the tool. What comes back to .NET is the number of a state that it has kept.

// What is off would need states or actions to be rebuilt from JSON. So would skip, but the tool hides its Jump button without that.
const features = { pause: true, jump: true, skip: true, export: true, import: false, reorder: false, dispatch: false, persist: false, lock: false, test: false };

// An integer that a double cannot hold is shown as text, where the browser can tell.
const parse = json => JSON.parse(json, (_, value, context) =>
    typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source) ? context.source : value);

export function isInstalled() {
    return typeof window.__REDUX_DEVTOOLS_EXTENSION__?.connect === "function";
}

export function connect(store, name, capacity) {
    const tool = window.__REDUX_DEVTOOLS_EXTENSION__.connect({ name: name ?? document.title, maxAge: capacity, features });
    const call = (method, ...values) => store.invokeMethodAsync(method, ...values).then(
        refusal => refusal && tool.error?.(refusal),
        failure => tool.error?.(`The app did not answer: ${failure.message}`));

    // The tool's list, oldest first. It shows the oldest as action 0, whatever that one's id was.
    let listed = [];
    let isPaused = false;

    // The extension's own filters can shift its ids. The state that it sends along then tells which entry it means.
    function numberOf({ actionId, index }, json) {
        const entry = actionId === undefined ? listed[index] : actionId === 0 ? listed[0] : listed.find(each => each.id === actionId);
        const isMeant = each => each !== undefined && JSON.stringify(each.state) === json;
        return (json === undefined || isMeant(entry) ? entry : listed.findLast(isMeant) ?? entry)?.number ?? -1;
    }

    const unsubscribe = tool.subscribe(({ type, payload, state }) => {
        switch (type === "DISPATCH" && payload?.type) {
            case "JUMP_TO_ACTION":
            case "JUMP_TO_STATE":
                return call("Jump", numberOf(payload, state));
            case "ROLLBACK":
                return call("Revert", numberOf({ index: 0 }, state));
            case "TOGGLE_ACTION":
                return tool.error?.("A change cannot be skipped: the app keeps states, and has no actions to run again. Use Jump.");
            case "RESET":
                return call("Reset");
            case "COMMIT":
                return call("Commit");
            case "PAUSE_RECORDING":
                isPaused = payload.status ?? !isPaused;
                return call("Pause", isPaused);
        }
    });

    return {
        init(number, json) {
            listed = [{ id: 0, number, state: parse(json) }];
            tool.init(listed[0].state, isPaused ? { isPaused } : undefined);
            return true;
        },

        // False for a change that was on its way when the pause began.
        send(number, json, actionJson) {
            if (isPaused) {
                return false;
            }

            const entry = { id: listed.at(-1).id + 1, number, state: parse(json) };
            listed = [...listed, entry].slice(-capacity);
            tool.send(JSON.parse(actionJson), entry.state);
            return true;
        },

        close() {
            unsubscribe?.();
            tool.unsubscribe?.();
        },
    };
}
