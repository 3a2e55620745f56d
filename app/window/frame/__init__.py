"""The main window, its sidebar and its menus. Only this floor knows every screen."""
