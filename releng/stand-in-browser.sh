#!/bin/sh
# Usage: stand-in-browser.sh FOLDER
# With FOLDER as XDG_CONFIG_HOME and XDG_DATA_HOME, opening an HTML file only makes FOLDER/shown a link to it.
set -e
mkdir -p "$1/applications"
rm -f "$1/shown"
printf '%s\n' '[Default Applications]' 'text/html=browser.desktop' >"$1/mimeapps.list"
printf '%s\n' '[Desktop Entry]' 'Type=Application' 'Name=Browser' "Exec=ln -sf %f \"$1/shown\"" >"$1/applications/browser.desktop"
