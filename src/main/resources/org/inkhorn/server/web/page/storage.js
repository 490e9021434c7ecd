// What the browser remembers between visits. Storage may be full or switched off, and the page works without it.

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`inkhorn ${key}`));
  } catch {
    return null;
  }
}

/** Null forgets the key. Returns whether the browser took it. */
export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(`inkhorn ${key}`);
    else localStorage.setItem(`inkhorn ${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
