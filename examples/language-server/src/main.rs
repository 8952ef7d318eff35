//! A language server that gives semantic tokens, and lexical errors with quick fixes.
//! An editor starts it, and speaks to it over standard input and output.

mod file;
mod token;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{CodeActionRequest, Request as _, SemanticTokensFullRequest};
use lsp_types::*;
use serde_json::{Value, from_value, to_value};

use crate::file::File;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// More would only bury the first ones, as in a file that is not of this language.
const MOST_DIAGNOSTICS: usize = 200;

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(to_value(capabilities())?)?;
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.respond(request).into())?,
            Message::Notification(notification) => match server.hear(notification) {
                Ok(Some(news)) => connection.sender.send(news.into())?,
                Ok(None) => {}
                Err(error) => eprintln!("ignored a notification: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

fn capabilities() -> ServerCapabilities {
    let colours = SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: token::LEGEND.map(|(_, colour)| colour).into(),
            token_modifiers: Vec::new(),
        },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(colours.into()),
        code_action_provider: Some(true.into()),
        ..Default::default()
    }
}

#[derive(Default)]
struct Server {
    /// By URI.
    files: HashMap<String, File>,
}

impl Server {
    /// Follows what the editor tells, and returns the diagnostics of the file that it is about.
    fn hear(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<Option<Notification>> {
        let (uri, version) = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.files
                    .insert(opened.uri.to_string(), File::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let params: DidChangeTextDocumentParams = from_value(params)?;
                let file = self.file(&params.text_document.uri)?;
                params
                    .content_changes
                    .into_iter()
                    .for_each(|it| file.apply(it));
                (params.text_document.uri, Some(params.text_document.version))
            }
            DidCloseTextDocument::METHOD => {
                let closed = from_value::<DidCloseTextDocumentParams>(params)?.text_document;
                self.files.remove(closed.uri.as_str());
                (closed.uri, None)
            }
            _ => return Ok(None),
        };
        let errors = self
            .files
            .get(uri.as_str())
            .into_iter()
            .flat_map(|it| it.errors(None));
        let diagnostics = errors.take(MOST_DIAGNOSTICS).map(|(it, _)| it).collect();
        let news = PublishDiagnosticsParams::new(uri, diagnostics, version);
        Ok(Some(Notification::new(
            PublishDiagnostics::METHOD.into(),
            news,
        )))
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let result = match method.as_str() {
            SemanticTokensFullRequest::METHOD => self.semantic_tokens(params),
            CodeActionRequest::METHOD => self.quick_fixes(params),
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, method),
        };
        match result {
            Ok(value) => Response::new_ok(id, value),
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn semantic_tokens(&mut self, params: Value) -> Result<Value> {
        let params: SemanticTokensParams = from_value(params)?;
        let data = self.file(&params.text_document.uri)?.semantic_tokens();
        Ok(to_value(SemanticTokens {
            result_id: None,
            data,
        })?)
    }

    fn quick_fixes(&mut self, params: Value) -> Result<Value> {
        let params: CodeActionParams = from_value(params)?;
        let uri = &params.text_document.uri;
        let errors = self
            .file(uri)?
            .errors(Some(params.range))
            .take(MOST_DIAGNOSTICS);
        let fixes = errors.filter_map(|(diagnostic, edit)| Some(quick_fix(uri, diagnostic, edit?)));
        Ok(to_value(Vec::from_iter(fixes))?)
    }

    fn file(&mut self, uri: &Uri) -> Result<&mut File> {
        let file = self.files.get_mut(uri.as_str());
        Ok(file.ok_or_else(|| format!("{} is not open", uri.as_str()))?)
    }
}

fn quick_fix(uri: &Uri, diagnostic: Diagnostic, edit: TextEdit) -> CodeAction {
    let title = match edit.new_text.as_str() {
        "" => "Delete the character".to_owned(),
        text if edit.range.start == edit.range.end => format!("Insert `{text}`"),
        text => format!("Replace with `{text}`"),
    };
    CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostic]),
        edit: Some(WorkspaceEdit::new([(uri.clone(), vec![edit])].into())),
        ..Default::default()
    }
}
