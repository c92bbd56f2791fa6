const SHOWN_MS = 4000;

let shown: HTMLElement | undefined;

/** Says for a moment why a key did nothing. As a popover it stands over a dialog, and it never takes the focus. */
export function showKeyNotice(text: string): void {
  shown?.remove();
  const notice = Object.assign(document.createElement('p'), { className: 'key-notice', textContent: text });
  notice.setAttribute('role', 'alert');
  notice.setAttribute('popover', 'manual');
  shown = document.body.appendChild(notice);
  notice.showPopover?.();
  setTimeout(() => notice.remove(), SHOWN_MS);
}
