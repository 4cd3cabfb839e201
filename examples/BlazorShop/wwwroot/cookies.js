function getCookie(key) {
    const found = document.cookie.split("; ").find(cookie => cookie.startsWith(`${key}=`));
    return found ? decodeURIComponent(found.slice(key.length + 1)) : null;
}

function setCookie(key, text) {
    const seconds = text === null ? 0 : 365 * 24 * 60 * 60;
    document.cookie = `${key}=${encodeURIComponent(text ?? "")}; path=/; max-age=${seconds}; samesite=lax`;

    // A browser drops a cookie that is too large without a word.
    if (getCookie(key) !== text) {
        throw new Error(`The browser refused the cookie ${key}. Allow cookies, and keep it under 4 KB.`);
    }
}
