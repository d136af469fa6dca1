package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.CfdpIssue;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.TcpLink;
import org.downrange.model.mib.UdpLink;
import org.downrange.model.mib.UnboundLink;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.station.PeerProfile;
import org.downrange.station.service.LinkStack;
import org.downrange.ui.Icon;
import org.downrange.ui.transfers.links.StackPage;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The first page of {@link AddPeerWizard}. */
final class AddPeerPage extends WizardPage {

  private static final String STANDARD = "A CFDP entity, and the link by which it is reached.";

  private static final String ADDRESS = "HOST:PORT, such as 127.0.0.1:5002";

  private final Mib original;
  private final List<PeerProfile> profiles = PeerProfile.all();
  private @Nullable Form form;
  final StackPage stackPage = new StackPage(() -> check(requireNonNull(form)));

  private record Form(
      Combo kind,
      Combo stack,
      Text id,
      Text address,
      Combo issue,
      Text name,
      Combo rights,
      Text bind,
      Combo channel,
      Text passOn,
      Label advice) {}

  AddPeerPage(Mib original) {
    super("peer", "Add a real peer", Icon.DOWNRANGE.descriptor());
    this.original = original;
    setDescription(STANDARD);
  }

  @Override
  public void createControl(Composite parent) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(10, 8).applyTo(grid);
    Form fields =
        new Form(
            Texts.choice(
                grid,
                "Kin&d:",
                Stream.concat(
                        Stream.of("Any CFDP entity"), profiles.stream().map(PeerProfile::title))
                    .toList()),
            Texts.choice(
                grid, "Lin&k:", Stream.of(LinkStack.values()).map(LinkStack::words).toList()),
            Texts.field(grid, "Entity &ID:", "such as 2"),
            Texts.field(grid, "&Address:", ADDRESS),
            Texts.choice(
                grid, "&CFDP issue:", List.of("5 (version bits 001)", "4 (version bits 000)")),
            Texts.field(grid, "&Name:", "optional"),
            Texts.choice(
                grid,
                "It &may:",
                Arrays.stream(PeerRights.values()).map(each -> each.words).toList()),
            Texts.field(grid, "&Listen here on:", "HOST:PORT"),
            Texts.choice(grid, "CF c&hannel:", List.of("0", "1")),
            Texts.field(grid, "&Pass telemetry on to:", "optional: HOST:PORT of your own display"),
            Texts.wrapped(grid, ""));
    form = fields;
    ((GridData) fields.advice().getLayoutData()).horizontalSpan = 2;
    ((GridData) fields.advice().getLayoutData()).widthHint = StackPage.TEXT_WIDTH;
    fields.rights().select(PeerRights.DELIVER.ordinal());
    followKind(fields);
    fields.kind().addListener(SWT.Selection, event -> followKind(fields));
    fields.stack().addListener(SWT.Selection, event -> followKind(fields));
    for (Control each :
        List.of(fields.id(), fields.address(), fields.issue(), fields.bind(), fields.passOn())) {
      each.addListener(SWT.Modify, event -> check(fields));
    }
    setControl(grid);
  }

  private Optional<PeerProfile> profile(Form fields) {
    int index = fields.kind().getSelectionIndex();
    return index < 1 ? Optional.empty() : Optional.of(profiles.get(index - 1));
  }

  private static LinkStack stack(Form fields) {
    return LinkStack.values()[fields.stack().getSelectionIndex()];
  }

  @Override
  public @Nullable IWizardPage getNextPage() {
    return stackPage.firstPage();
  }

  private boolean isCommanded(Form fields) {
    return profile(fields).filter(PeerProfile::commanded).isPresent();
  }

  /** Offers the addresses that the kind of peer usually has. */
  private void followKind(Form fields) {
    boolean commanded = isCommanded(fields);
    setDescription(
        commanded ? "A cFS with the CF application, reached through CI_LAB and TO_LAB." : STANDARD);
    fields.channel().setEnabled(commanded);
    fields.passOn().setEnabled(commanded);
    fields.id().setMessage(commanded ? "25 in a stock cFS" : "such as 2");
    Mib draft = MibFile.FORMAT.copy(original);
    stackPage.follow(stack(fields), commanded);
    Link link = link(draft, stack(fields), commanded);
    RemoteEntity peer = addPeer(draft, fields, link);
    peer.setId("0");
    MibPackage model = MibPackage.eINSTANCE;
    fields.bind().setEnabled(link instanceof UdpLink);
    fields.address().setEnabled(link instanceof NetworkLink);
    fields.address().setMessage(link instanceof NetworkLink ? ADDRESS : "not needed");
    fields
        .bind()
        .setText(
            !(link instanceof UdpLink udp)
                ? ""
                : udp.isSetBind()
                    ? udp.getBind()
                    : PeerProfile.supplied(link, model.getNetworkLink_Bind())
                        .orElse(freeBind(draft)));
    if (fields.address().getText().isBlank()) {
      PeerProfile.supplied(peer, model.getRemoteEntity_Address())
          .ifPresent(fields.address()::setText);
    }
    check(fields);
  }

  /** The first port from 5001 on that no link of the MIB has. */
  private static String freeBind(Mib mib) {
    Set<Integer> taken =
        mib.getLinks().stream()
            .filter(NetworkLink.class::isInstance)
            .map(link -> Address.parse(((NetworkLink) link).getBind()).port())
            .collect(Collectors.toSet());
    return "127.0.0.1:"
        + IntStream.iterate(5001, port -> port + 1)
            .filter(port -> !taken.contains(port))
            .findFirst()
            .orElseThrow();
  }

  private Optional<String> problem() {
    try {
      return MibCheck.problems(edited()).stream().findFirst().map(Problem::message);
    } catch (IllegalArgumentException e) {
      return Optional.of(Words.cause(e));
    }
  }

  private void check(Form fields) {
    boolean filled =
        !fields.id().getText().isBlank()
            && !(fields.address().getEnabled() && fields.address().getText().isBlank());
    Optional<String> problem = filled ? problem() : Optional.empty();
    setErrorMessage(problem.orElse(null));

    // What is wrong may be on the next page, so the way there stays open.
    stackPage.judge(problem);
    setPageComplete(filled);
    String bind = fields.bind().getText().strip();
    Texts.set(
        fields.advice(),
        !fields.bind().getEnabled()
            ? (fields.address().getEnabled()
                    ? "This station connects to the address, and again whenever the connection breaks."
                    : "The next page asks where the radio is.")
                + " The peer must know this station as entity "
                + original.getLocalEntity().getId()
                + "."
            : (isCommanded(fields)
                    ? "This station has TO_LAB send its telemetry to "
                        + bind
                        + ", which must be TO_LAB's port."
                    : "The peer must know this station as entity "
                        + original.getLocalEntity().getId()
                        + ", at "
                        + bind
                        + ".")
                + " For a peer on another machine, listen on an address of this one, or on 0.0.0.0.");
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible && form != null) {
      form.id().setFocus();
    }
  }

  Mib edited() {
    Form fields = requireNonNull(form);
    Mib mib = MibFile.FORMAT.copy(original);
    Link link = link(mib, stack(fields), isCommanded(fields));
    if (link instanceof UdpLink udp) {
      udp.setBind(fields.bind().getText().strip());
    } else if (link instanceof TcpLink tcp && !isLoopback(fields.address().getText())) {
      tcp.setBind("0.0.0.0:0");
    }
    stackPage.putOn(link);
    RemoteEntity peer = addPeer(mib, fields, link);
    String name = fields.name().getText().strip();
    peer.setId(fields.id().getText().strip());
    peer.setName(name.isEmpty() ? null : name);
    peer.setAddress(link instanceof NetworkLink ? fields.address().getText().strip() : null);
    peer.setIssue(fields.issue().getSelectionIndex() == 0 ? CfdpIssue.ISSUE_5 : CfdpIssue.ISSUE_4);
    PeerRights.values()[fields.rights().getSelectionIndex()].grant(peer);
    if (isCommanded(fields)) {
      String passOn = fields.passOn().getText().strip();
      peer.setCfs(MibFactory.eINSTANCE.createCfs());
      peer.getCfs().setChannel(fields.channel().getSelectionIndex());
      peer.getCfs().setPassOn(passOn.isEmpty() ? null : passOn);
      // The profile knows a cFS's APIDs.
      if (link instanceof NetworkLink network) {
        network.setSpacePackets(null);
      } else if (link instanceof UnboundLink radio) {
        radio.setSpacePackets(null);
      }
    }
    return mib;
  }

  private static boolean isLoopback(String address) {
    return Address.parse(address.strip()).isLoopback();
  }

  private RemoteEntity addPeer(Mib mib, Form fields, Link link) {
    RemoteEntity peer = MibFactory.eINSTANCE.createRemoteEntity();
    peer.setLink(link.getName());
    peer.setProfile(profile(fields).map(PeerProfile::name).orElse(null));
    mib.getRemoteEntities().add(peer);
    return peer;
  }

  /**
   * The link that peers share, or a new one. Only bare PDUs to peers that are not commanded share
   * one.
   */
  private static Link link(Mib mib, LinkStack stack, boolean commanded) {
    for (Link link : mib.getLinks()) {
      if (!commanded
          && stack == LinkStack.BARE
          && link instanceof UdpLink udp
          && isBare(udp)
          && !hasCommandedPeer(mib, udp)) {
        return udp;
      }
    }
    List<String> taken = mib.getLinks().stream().map(Link::getName).toList();
    String stem = commanded ? "cFS" : stack == LinkStack.BARE ? "UDP" : "Radio";
    Link added = stack.newLink();
    added.setName(stem);
    for (int number = 2; taken.contains(added.getName()); number++) {
      added.setName(stem + " " + number);
    }
    mib.getLinks().add(added);
    return added;
  }

  private static boolean isBare(Link link) {
    return !link.isReceiveOnly() && link.eContents().stream().allMatch(Emulation.class::isInstance);
  }

  private static boolean hasCommandedPeer(Mib mib, Link link) {
    return mib.getRemoteEntities().stream()
        .filter(peer -> PeerProfile.of(peer).filter(PeerProfile::commanded).isPresent())
        .anyMatch(
            peer ->
                link.getName()
                    .equals(requireNonNullElse(peer.getLink(), mib.getLinks().get(0).getName())));
  }
}
