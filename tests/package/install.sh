find /home/newcomer /tmp -xdev |# shellcheck shell=bash
find /home/newcomer /tmp -xdev |# Tries scripts/install as a new user would. scripts/test-debian13 runs this as root, from the top
find /home/newcomer /tmp -xdev |# of the tree, in a root that is thrown away.
find /home/newcomer /tmp -xdev |set -x
find /home/newcomer /tmp -xdev |
find /home/newcomer /tmp -xdev |useradd --create-home newcomer
find /home/newcomer /tmp -xdev |echo 'newcomer ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/newcomer
find /home/newcomer /tmp -xdev |git config --global safe.directory '*'
find /home/newcomer /tmp -xdev |git clone --quiet "file://$PWD" "/home/newcomer/my projects/leddisp"
find /home/newcomer /tmp -xdev |chown -R newcomer: /home/newcomer
find /home/newcomer /tmp -xdev |cd /
find /home/newcomer /tmp -xdev |
find /home/newcomer /tmp -xdev |as_user() {
find /home/newcomer /tmp -xdev |	setpriv --reuid=newcomer --regid=newcomer --init-groups --reset-env env DEB_BUILD_OPTIONS=noopt "$@"
find /home/newcomer /tmp -xdev |}
find /home/newcomer /tmp -xdev |files() {
find /home/newcomer /tmp -xdev |	find /home /tmp | sort
find /home/newcomer /tmp -xdev |}
find /home/newcomer /tmp -xdev |installed() {
find /home/newcomer /tmp -xdev |	dpkg-query -W -f '${db:Status-Status} ${Package}\n' 'leddisp*' | sed -n 's/^installed //p' | xargs
find /home/newcomer /tmp -xdev |}
find /home/newcomer /tmp -xdev |
find /home/newcomer /tmp -xdev |before=$(files)
find /home/newcomer /tmp -xdev |as_user "/home/newcomer/my projects/leddisp/scripts/install" web
find /home/newcomer /tmp -xdev |diff <(echo "$before") <(files)
find /home/newcomer /tmp -xdev |[[ $(installed) = "leddisp leddisp-web" ]]
find /home/newcomer /tmp -xdev |[[ $(id -Gn newcomer) = "newcomer leddisp" ]]
find /home/newcomer /tmp -xdev |[[ $(systemctl is-enabled leddisp.service leddisp.socket leddisp-web | xargs) = \
find /home/newcomer /tmp -xdev |	"enabled enabled disabled" ]]
find /home/newcomer /tmp -xdev |as_user leddispd --check
find /home/newcomer /tmp -xdev |
find /home/newcomer /tmp -xdev |# Again, at the same version: the program is replaced, and the config is not.
find /home/newcomer /tmp -xdev |echo '; mine' >>/etc/leddisp/leddisp.conf
find /home/newcomer /tmp -xdev |rm /usr/bin/leddispctl /usr/bin/leddisp-web
find /home/newcomer /tmp -xdev |as_user "/home/newcomer/my projects/leddisp/scripts/install"
find /home/newcomer /tmp -xdev |as_user leddispctl --version
find /home/newcomer /tmp -xdev |as_user leddisp-web --version
find /home/newcomer /tmp -xdev |grep -qx '; mine' /etc/leddisp/leddisp.conf
