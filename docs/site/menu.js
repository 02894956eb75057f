// Runs in the browser, and opens the sidebar on a phone. TypeDoc's own menu answers only a pointer.
const menuButton = document.getElementById('tsd-toolbar-menu-trigger');
const sidebar = document.querySelector('.col-sidebar');
const isMenuOpen = () => menuButton.ariaExpanded === 'true';

function setMenu(isOpen) {
  document.documentElement.classList.toggle('has-menu', isOpen);
  menuButton.ariaExpanded = String(isOpen);
}

menuButton.addEventListener('click', () => {
  setMenu(!isMenuOpen());
  // The sidebar stands after the whole text, so Tab would take long to get there.
  if (isMenuOpen()) sidebar.querySelector('summary, a').focus();
});

document.addEventListener('click', ({ target }) => {
  const staysInMenu = sidebar.contains(target) && !target.closest('a');
  if (!staysInMenu && !menuButton.contains(target)) setMenu(false);
});

/** The open menu covers the page, so Tab goes round: through the menu, and over its button. */
function moveFocus(step) {
  const inMenu = [...sidebar.querySelectorAll('a[href], summary, input, select, button')];
  const stops = [menuButton, ...inMenu.filter((stop) => stop.checkVisibility())];
  stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
}

document.addEventListener('keydown', (event) => {
  const isInDialog = event.target.closest('dialog') !== null;
  if (!isMenuOpen() || !menuButton.checkVisibility() || isInDialog) return;
  if (event.key === 'Tab') {
    event.preventDefault();
    moveFocus(event.shiftKey ? -1 : 1);
  } else if (event.key === 'Escape') {
    setMenu(false);
    menuButton.focus();
  }
});
