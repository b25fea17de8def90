//! HTTP: who may ask, and for what.
//!
//! `GET /` is the page, `GET /assets/…` are its parts, and `POST /query` is all that it asks.

use std::{convert::Infallible, io, net::TcpListener, sync::Arc, time::Duration};

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::{
    HeaderMap, Method, Request, StatusCode,
    body::{Body, Bytes, Incoming},
    header::{self, HeaderValue},
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::time::{sleep, timeout};

use super::{assets, limits, pool::Pool, protocol::failure};

type Response = hyper::Response<Full<Bytes>>;

const JSON: &str = "application/json";

/// How long a client may take over its headers, and again over its body.
const READ_TIME: Duration = Duration::from_secs(30);

/// Trusted Types with no policy make the browser refuse any string as markup.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

pub struct Server {
    pub port: u16,
    /// The examples and the files of the command line, as JSON.
    pub start: Bytes,
    pub pool: Pool,
}

impl Server {
    /// Answers until the process ends.
    pub async fn serve(self, listener: TcpListener) -> io::Result<Infallible> {
        listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let server = Arc::new(self);
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Out of descriptors, most likely, until some connection ends.
                sleep(Duration::from_millis(100)).await;
                continue;
            };
            stream.set_nodelay(true).ok();
            let server = Arc::clone(&server);
            let service = service_fn(move |request| {
                let server = Arc::clone(&server);
                async move { Ok::<_, Infallible>(server.respond(request).await) }
            });
            // hyper drops the answer's future when the client hangs up, which ends its worker.
            let connection = http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(READ_TIME)
                .serve_connection(TokioIo::new(stream), service);
            tokio::spawn(connection);
        }
    }

    async fn respond(&self, request: Request<Incoming>) -> Response {
        if !is_local(request.headers(), self.port) {
            return refusal(StatusCode::FORBIDDEN, "only the studio's own page may ask");
        }
        let path = request.uri().path();
        if path == "/query" {
            return match *request.method() {
                Method::POST => self.query(request).await,
                _ => wrong_method("POST"),
            };
        }
        let found = match path {
            "/assets/start.json" => Some((JSON, self.start.clone())),
            _ => assets::find(path).map(|(kind, text)| (kind, Bytes::from(text))),
        };
        match (found, request.method()) {
            (None, _) => refusal(StatusCode::NOT_FOUND, "there is no such page"),
            (Some((kind, body)), &Method::GET | &Method::HEAD) => {
                response(StatusCode::OK, kind, body)
            }
            _ => wrong_method("GET, HEAD"),
        }
    }

    async fn query(&self, request: Request<Incoming>) -> Response {
        // No other site can send this type without the browser asking us first.
        let kind = text(request.headers(), header::CONTENT_TYPE);
        if kind.and_then(|kind| kind.split(';').next()) != Some(JSON) {
            return refusal(StatusCode::UNSUPPORTED_MEDIA_TYPE, "a query is JSON");
        }
        let too_large = || {
            let message = format!(
                "the three texts come to more than {} MB, which is the most that the studio takes",
                limits::REQUEST_BYTES >> 20
            );
            refusal(StatusCode::PAYLOAD_TOO_LARGE, &message)
        };
        if request.body().size_hint().lower() > limits::REQUEST_BYTES as u64 {
            return too_large();
        }
        let body = Limited::new(request.into_body(), limits::REQUEST_BYTES).collect();
        let body = match timeout(READ_TIME, body).await {
            Ok(Ok(body)) => body.to_bytes(),
            Ok(Err(error)) if error.is::<LengthLimitError>() => return too_large(),
            _ => return refusal(StatusCode::BAD_REQUEST, "the query did not arrive whole"),
        };
        let answer = self.pool.ask(&body).await;
        let answer = answer.unwrap_or_else(|message| failure(&message));
        response(StatusCode::OK, JSON, answer.into())
    }
}

/// Host keeps out a foreign name that resolves to this machine, and Origin a foreign page.
fn is_local(headers: &HeaderMap, port: u16) -> bool {
    let Some(host) = text(headers, header::HOST) else {
        return false;
    };
    let (name, given) = host.rsplit_once(':').unwrap_or((host, "80"));
    let own_origin = format!("http://{host}");
    matches!(name, "127.0.0.1" | "localhost")
        && given == port.to_string()
        && (headers.get_all(header::ORIGIN).iter()).all(|origin| *origin == own_origin)
}

fn text(headers: &HeaderMap, name: header::HeaderName) -> Option<&str> {
    headers.get(name)?.to_str().ok()
}

fn wrong_method(allowed: &'static str) -> Response {
    let mut response = refusal(StatusCode::METHOD_NOT_ALLOWED, "the method is not allowed");
    let allowed = HeaderValue::from_static(allowed);
    response.headers_mut().insert(header::ALLOW, allowed);
    response
}

fn refusal(status: StatusCode, message: &str) -> Response {
    response(status, JSON, failure(message).into())
}

fn response(status: StatusCode, kind: &'static str, body: Bytes) -> Response {
    let mut response = Response::new(Full::new(body));
    *response.status_mut() = status;
    let headers = [
        ("content-type", kind),
        ("content-security-policy", POLICY),
        ("cache-control", "no-store"),
        ("cross-origin-resource-policy", "same-origin"),
        ("referrer-policy", "same-origin"),
        ("x-content-type-options", "nosniff"),
    ];
    for (name, value) in headers {
        let value = HeaderValue::from_static(value);
        response.headers_mut().insert(name, value);
    }
    response
}
