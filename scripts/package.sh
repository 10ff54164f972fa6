#!/usr/bin/env bash
# Builds the release archives and their checksums into dist/, or into the folder
# given. TARGETS may name other systems than all six. Needs Go, npm, git, tar and zip.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:-$root/dist}"
dist=$(cd "${1:-$root/dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"

version=$(git describe --tags --always --dirty)
export CGO_ENABLED=0

mkdir "$stage/completions"
go build -trimpath -o "$stage/host" ./cmd/paretopack
for shell in bash zsh fish powershell; do
	"$stage/host" completion $shell >"$stage/completions/paretopack.${shell/powershell/ps1}"
done

sh scripts/build-web "$stage/web" >/dev/null
cp "$stage"/web/* "$dist/"
archives=(paretopack.html "$(basename "$stage"/web/*.tgz)")
for target in ${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64}; do
	os=${target%/*} arch=${target#*/}
	name=paretopack-$version-$os-$arch
	mkdir "$stage/$name"
	GOOS=$os GOARCH=$arch go build -trimpath -buildvcs=true -ldflags='-s -w' -o "$stage/$name/" ./cmd/paretopack
	cp -R README.md LICENSE docs examples "$stage/web/paretopack.html" "$stage/completions" "$stage/$name/"
	if [ "$os" = windows ]; then
		archives+=("$name.zip")
		(cd "$stage" && zip -qr - "$name") >"$dist/$name.zip"
	else
		archives+=("$name.tar.gz")
		tar -C "$stage" -czf "$dist/$name.tar.gz" "$name"
	fi
done

cd "$dist"
if command -v sha256sum >/dev/null; then sum=(sha256sum); else sum=(shasum -a 256); fi
"${sum[@]}" "${archives[@]}" | tee SHA256SUMS
