"""Times libxslt for bench/xslt.mjs: one JSON request a line in, one answer a line out."""
import json
import sys
import time

from lxml import etree

for line in sys.stdin:
    request = json.loads(line)
    transform = etree.XSLT(etree.parse(request["stylesheet"]))
    source = request["source"].encode()
    parsed = etree.fromstring(source)

    def render():
        return bytes(transform(etree.fromstring(source) if request["parsing"] else parsed))

    output = render()
    runs = 0
    start = time.process_time()
    while (elapsed := (time.process_time() - start) * 1000) < request["ms"]:
        for _ in range(4):
            render()
        runs += 4
    print(json.dumps({"ms": elapsed / runs, "output": output.decode()}), flush=True)
