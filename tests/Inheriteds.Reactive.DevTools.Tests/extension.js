// Stands in for the extension's object. As there, states pass through JSON, and init begins the list anew.
window.tool = { entries: [], errors: [], inits: 0, listener: null };
tool.dispatch = (payload, state) => tool.listener({ type: "DISPATCH", payload, state });
tool.jump = actionId => tool.dispatch({ type: "JUMP_TO_ACTION", actionId }, tool.entries[actionId].state);

window.__REDUX_DEVTOOLS_EXTENSION__ = {
    connect(options) {
        tool.options = options;
        return {
            init(state) {
                tool.inits++;
                tool.entries = [{ type: "@@INIT", state: JSON.stringify(state) }];
            },
            send: (action, state) => tool.entries.push({ ...action, state: JSON.stringify(state) }),
            subscribe(listener) {
                tool.listener = listener;
                return () => tool.listener = null;
            },
            error: message => tool.errors.push(message),
        };
    },
};
