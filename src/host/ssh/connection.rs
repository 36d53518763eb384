//! One connection's side of the protocol. Whatever isn't answered here, russh refuses.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use ratatui::layout::Size;
use russh::keys::{HashAlg, PublicKey};
use russh::server::{
    Auth, ChannelOpenHandle, Handler, Msg, PublicKeyOffer, Session, VerifiedPublicKey,
};
use russh::{Channel, ChannelId, ChannelWriteHalf, Error, Pty};

use super::Services;
use super::door::Door;
use super::guest::{Guest, IDLE_TIME, drawn_size};
use super::inbox::Inbox;
use super::register::Claim;
use crate::host::is_dumb;
use crate::tui::Theme;

const NO_TERMINAL: &str = "primecover needs a terminal: connect with ssh -t and no command.";
const NO_COMMANDS: &str = "primecover runs no commands: connect with ssh -t and no command.";
const KEY_WITHOUT_TERMINAL: &str =
    "primecover needs a terminal, and authorized_keys allows your key none (restrict or no-pty).";
const DUMB: &str = "primecover needs a terminal that can move its cursor, and TERM is dumb.";
/// The variables that say what a terminal can show.
const ENVIRONMENT: [&str; 5] = ["TERM", "LANG", "LC_ALL", "LC_CTYPE", "NO_COLOR"];

pub(super) struct Connection {
    services: Arc<Services>,
    pub(super) is_seated: Arc<AtomicBool>,
    inbox: Arc<Inbox>,
    /// A connection gets one channel, which is kept here until the workbench takes it.
    channel: Option<ChannelWriteHalf<Msg>>,
    has_had_channel: bool,
    /// The user name of the latest attempt to log in.
    user: String,
    /// The key that the guest has logged in with.
    key: Option<PublicKey>,
    /// Nothing without a terminal.
    size: Option<Size>,
    environment: BTreeMap<&'static str, String>,
}

impl Connection {
    pub(super) fn new(services: Arc<Services>) -> Self {
        let (is_seated, environment) = Default::default();
        Self {
            services,
            is_seated,
            inbox: Arc::new(Inbox::new()),
            channel: None,
            has_had_channel: false,
            user: String::new(),
            key: None,
            size: None,
            environment,
        }
    }

    fn answer(&mut self, user: &str, is_admitted: bool) -> Auth {
        user.clone_into(&mut self.user);
        // Left to itself, russh would offer no second try at the code.
        let refusal = Auth::Reject {
            proceed_with_methods: Some(self.services.access.methods()),
            partial_success: false,
        };
        if is_admitted { Auth::Accept } else { refusal }
    }

    fn may_have_terminal(&self) -> bool {
        self.key.as_ref().is_none_or(|key| self.services.access.allows_terminal(key))
    }

    fn set_variable(&mut self, name: &str, value: &str) {
        if let Some(known) = ENVIRONMENT.into_iter().find(|&known| known == name) {
            self.environment.insert(known, value.chars().take(64).collect());
        }
    }

    /// Ends the channel with one line. A plain failure would leave the user without a reason.
    fn turn_away(
        &mut self,
        channel: ChannelId,
        reason: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        if self.channel.take().is_none() {
            return session.channel_failure(channel);
        }
        session.channel_success(channel)?;
        let line = format!("{reason}{}", if self.size.is_some() { "\r\n" } else { "\n" });
        session.extended_data(channel, 1, line)?;
        session.exit_status_request(channel, 1)?;
        session.eof(channel)?;
        session.close(channel)
    }

    fn open_workbench(
        &self,
        channel: ChannelWriteHalf<Msg>,
        claim: Claim,
        size: Size,
    ) -> io::Result<()> {
        let (services, inbox) = (self.services.clone(), self.inbox.clone());
        let (is_seated, runtime) = (self.is_seated.clone(), tokio::runtime::Handle::current());
        let theme = Theme::from_environment(|name| self.environment.get(name).cloned());
        let visit = move || {
            let mut send = |bytes: Vec<u8>| {
                runtime.block_on(while_connected(&inbox, IDLE_TIME, channel.data_bytes(bytes)))
            };
            let mut door = Door { inbox: &inbox, theme, size, send: &mut send };
            let seat = door.pass(&services.classroom, claim);
            is_seated.store(seat.is_some(), Ordering::Relaxed);
            let size = door.size;
            let status = seat.as_ref().map_or(1, |seat| {
                Guest { inbox: &inbox, seat, theme, size, send: &mut send }.visit(&services.welcome)
            });
            // The seat is held until the client has closed its side, and so has had every byte.
            let _ = runtime.block_on(while_connected(&inbox, super::CLOSING_TIME, async {
                channel.exit_status(status).await?;
                channel.eof().await?;
                channel.close().await?;
                std::future::pending().await
            }));
            is_seated.store(false, Ordering::Relaxed);
        };
        std::thread::Builder::new().name("guest".into()).spawn(visit).map(drop)
    }
}

async fn while_connected(
    inbox: &Inbox,
    patience: Duration,
    send: impl Future<Output = Result<(), Error>>,
) -> io::Result<()> {
    let mut hung_up = inbox.hung_up.subscribe();
    tokio::select! {
        sent = tokio::time::timeout(patience, send) => sent?.map_err(io::Error::other),
        _ = hung_up.wait_for(|&has| has) => Err(io::ErrorKind::ConnectionAborted.into()),
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.inbox.hang_up();
    }
}

impl Handler for Connection {
    type Error = Error;

    /// A client asks for a "password", and a student has been given a "code".
    async fn authentication_banner(&mut self) -> Result<Option<String>, Error> {
        let banner = "The password is the join code, which your teacher has.\r\n";
        Ok((!self.services.access.is_open()).then(|| banner.into()))
    }

    async fn auth_none(&mut self, user: &str) -> Result<Auth, Error> {
        Ok(self.answer(user, self.services.access.is_open()))
    }

    async fn auth_password(&mut self, user: &str, code: &str) -> Result<Auth, Error> {
        Ok(self.answer(user, self.services.access.admits_code(code)))
    }

    async fn auth_publickey_offered(
        &mut self,
        user: &str,
        offer: PublicKeyOffer<'_>,
    ) -> Result<Auth, Error> {
        Ok(self.answer(user, self.services.access.admits_key(offer.public_key)))
    }

    async fn auth_publickey(
        &mut self,
        user: &str,
        key: VerifiedPublicKey<'_>,
    ) -> Result<Auth, Error> {
        let is_admitted = self.services.access.admits_key(key.public_key);
        self.key = is_admitted.then(|| key.public_key.clone());
        Ok(self.answer(user, is_admitted))
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _session: &mut Session,
    ) -> Result<(), Error> {
        if !std::mem::replace(&mut self.has_had_channel, true) {
            // Input comes through `data`. A reading half that nobody read would stall the
            // connection.
            self.channel = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        term: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Result<(), Error> {
        if !self.may_have_terminal() {
            return session.channel_failure(channel);
        }
        self.size = Some(drawn_size(columns, rows));
        self.set_variable("TERM", term);
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        self.set_variable(name, value);
        session.channel_success(channel)
    }

    async fn shell_request(&mut self, id: ChannelId, session: &mut Session) -> Result<(), Error> {
        if !self.may_have_terminal() {
            return self.turn_away(id, KEY_WITHOUT_TERMINAL, session);
        }
        let Some(size) = self.size.filter(|_| self.channel.is_some()) else {
            return self.turn_away(id, NO_TERMINAL, session);
        };
        if self.environment.get("TERM").is_some_and(|term| is_dumb(term)) {
            return self.turn_away(id, DUMB, session);
        }
        let key = self.key.as_ref().map(|key| key.fingerprint(HashAlg::Sha256).to_string());
        let claim = match self.services.access.name(&self.user) {
            Ok(name) => Claim { key, ..Claim::named(&name) },
            Err(reason) => return self.turn_away(id, &reason, session),
        };
        session.channel_success(id)?;
        let Some(channel) = self.channel.take() else { return Ok(()) };
        Ok(self.open_workbench(channel, claim, size)?)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        _command: &[u8],
        session: &mut Session,
    ) -> Result<(), Error> {
        self.turn_away(channel, NO_COMMANDS, session)
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        _name: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_failure(channel)
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_failure(channel)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> Result<(), Error> {
        self.inbox.post(|mail| mail.size = Some(drawn_size(columns, rows)));
        Ok(())
    }

    async fn data(&mut self, _: ChannelId, bytes: &[u8], _: &mut Session) -> Result<(), Error> {
        self.inbox.feed(bytes);
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Result<(), Error> {
        self.inbox.hang_up();
        Ok(())
    }
}
