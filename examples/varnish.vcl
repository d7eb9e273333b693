# Varnish in front of a site on port 8080, whose pages include widgets from Handbill on port 3000. In a page:
#
#   <esi:include src="/widgets/agenda?tag=music&limit=5"/>
#
# To try it: varnishd -F -a 127.0.0.1:6081 -f /path/to/varnish.vcl
vcl 4.1;

backend site {
    .host = "127.0.0.1:8080";
}

backend handbill {
    .host = "127.0.0.1:3000";
    .connect_timeout = 1s;
    .first_byte_timeout = 3s;
}

sub vcl_recv {
    if (req.url ~ "^/widgets/") {
        set req.backend_hint = handbill;
        # These are for the page, and would keep the widget out of the cache.
        unset req.http.Cookie;
        unset req.http.Authorization;
    } else {
        set req.backend_hint = site;
    }
}

sub vcl_backend_response {
    if (bereq.url ~ "^/widgets/") {
        # While Handbill is down or failing, the last good copy is used.
        if (beresp.status >= 500 && bereq.is_bgfetch) {
            return (abandon);
        }
        set beresp.grace = 1d;
    } else if (beresp.http.Content-Type ~ "^text/html") {
        set beresp.do_esi = true;
    }
}

sub vcl_backend_error {
    if (bereq.is_bgfetch) {
        return (abandon);
    }
}

# With no copy, a failed include becomes one sentence. Varnish 7.1 does nothing with alt or onerror.
sub vcl_deliver {
    if (req.esi_level > 0 && req.url ~ "^/widgets/" && resp.status != 200) {
        return (synth(503));
    }
}

sub vcl_synth {
    if (req.esi_level > 0 && req.url ~ "^/widgets/") {
        set resp.status = 200;
        set resp.body = "<p>Our events will be back shortly.</p>";
        return (deliver);
    }
}
