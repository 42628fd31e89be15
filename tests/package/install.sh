# shellcheck shell=bash
# Tries scripts/install as a new user would. scripts/test-debian13 runs this as root, from the top
# of the tree, in a root that is thrown away.
set -x

useradd --create-home newcomer
echo 'newcomer ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/newcomer
git config --global safe.directory '*'
git clone --quiet "file://$PWD" "/home/newcomer/my projects/leddisp"
chown -R newcomer: /home/newcomer
cd /

as_user() {
	setpriv --reuid=newcomer --regid=newcomer --init-groups --reset-env \
		env DEB_BUILD_OPTIONS=noopt "$@"
}
files() {
	find /home/newcomer /tmp -xdev | sort
}
installed() {
	dpkg-query -W -f '${db:Status-Status} ${Package}\n' 'leddisp*' | sed -n 's/^installed //p' | xargs
}

before=$(files)
as_user "/home/newcomer/my projects/leddisp/scripts/install" web
diff <(echo "$before") <(files)
[[ $(installed) = "leddisp leddisp-web" ]]
[[ $(id -Gn newcomer) = "newcomer leddisp" ]]
[[ $(systemctl is-enabled leddisp.service leddisp.socket leddisp-web | xargs) = \
	"enabled enabled disabled" ]]
as_user leddispd --check

# Again, at the same version: the program is replaced, and the config is not.
echo '; mine' >>/etc/leddisp/leddisp.conf
rm /usr/bin/leddispctl /usr/bin/leddisp-web
as_user "/home/newcomer/my projects/leddisp/scripts/install"
as_user leddispctl --version
as_user leddisp-web --version
grep -qx '; mine' /etc/leddisp/leddisp.conf
