#!/usr/bin/env bash
# Runs a command with TEST_POSTGRES_URL set to a private PostgreSQL cluster, which is removed afterwards.
# The command finds psql and pg_dump on PATH.
set -euo pipefail
[ $# -gt 0 ] || { echo "Usage: $0 COMMAND..." >&2; exit 2; }

# Debian keeps the server's programs off PATH, in a folder for each version.
debian_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
[ ! -x "$debian_bin" ] || PATH="$(dirname "$debian_bin"):$PATH"
command -v initdb >/dev/null || { echo 'No PostgreSQL server was found; install the package postgresql' >&2; exit 1; }

folder=$(mktemp -d "${TMPDIR:-/tmp}/handbill-postgres-XXXXXX")
data="$folder/data"

# The server refuses to run as root.
owner=()
if [ "$(id -u)" = 0 ]; then
  chown nobody "$folder"
  owner=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
fi
as_owner() { (cd "$folder" && "${owner[@]}" "$@"); }

stop() {
  [ ! -f "$data/postmaster.pid" ] || as_owner pg_ctl stop -D "$data" -m immediate -s || true
  rm -rf "$folder"
}
trap stop EXIT

password=$(node -p 'crypto.randomUUID()')
echo "$password" >"$folder/password"
chmod a+r "$folder/password"
as_owner initdb -D "$data" -U handbill --pwfile password -A password -E UTF8 --locale C --no-sync >/dev/null

port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => (console.log(`${s.address().port}`), s.close()))')
options="-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c max_connections=200"
as_owner pg_ctl start -D "$data" -l "$folder/log" -o "$options" -w -s || { cat "$folder/log" >&2; exit 1; }

TEST_POSTGRES_URL="postgres://handbill:$password@127.0.0.1:$port/postgres" "$@"
