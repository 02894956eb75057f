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

document.addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape' || !isMenuOpen()) return;
  setMenu(false);
  menuButton.focus();
});
