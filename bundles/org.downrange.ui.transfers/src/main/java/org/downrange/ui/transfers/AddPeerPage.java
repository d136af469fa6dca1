package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.CfdpIssue;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.UdpLink;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.station.PeerProfile;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The one page of {@link AddPeerWizard}. */
final class AddPeerPage extends WizardPage {
  private static final String LOOPBACK = "127.0.0.1:5001";
  private static final String STANDARD =
      "A CFDP entity that is reached over UDP, one PDU to a datagram.";

  private final Mib original;
  private final List<PeerProfile> profiles = PeerProfile.all();
  private @Nullable Form form;

  private record Form(
      Combo kind,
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
                "&Kind:",
                Stream.concat(
                        Stream.of("Any CFDP entity"), profiles.stream().map(PeerProfile::title))
                    .toList()),
            Texts.field(grid, "Entity &ID:", "such as 2"),
            Texts.field(grid, "&Address:", "HOST:PORT, such as 127.0.0.1:5002"),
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
    fields.rights().select(PeerRights.DELIVER.ordinal());
    followKind(fields);
    fields.kind().addListener(SWT.Selection, event -> followKind(fields));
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
    UdpLink link = link(draft, commanded);
    RemoteEntity peer = addPeer(draft, fields, link);
    peer.setId("0");
    MibPackage model = MibPackage.eINSTANCE;
    fields
        .bind()
        .setText(
            link.isSetBind()
                ? link.getBind()
                : PeerProfile.supplied(link, model.getNetworkLink_Bind()).orElse(LOOPBACK));
    if (fields.address().getText().isBlank()) {
      PeerProfile.supplied(peer, model.getRemoteEntity_Address())
          .ifPresent(fields.address()::setText);
    }
    check(fields);
  }

  private void check(Form fields) {
    boolean filled = !fields.id().getText().isBlank() && !fields.address().getText().isBlank();
    Optional<Problem> problem =
        filled ? MibCheck.problems(edited()).stream().findFirst() : Optional.empty();
    setErrorMessage(problem.map(Problem::message).orElse(null));
    setPageComplete(filled && problem.isEmpty());
    String bind = fields.bind().getText().strip();
    Texts.set(
        fields.advice(),
        (isCommanded(fields)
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
    UdpLink link = link(mib, isCommanded(fields));
    link.setBind(fields.bind().getText().strip());
    RemoteEntity peer = addPeer(mib, fields, link);
    String name = fields.name().getText().strip();
    peer.setId(fields.id().getText().strip());
    peer.setName(name.isEmpty() ? null : name);
    peer.setAddress(fields.address().getText().strip());
    peer.setIssue(fields.issue().getSelectionIndex() == 0 ? CfdpIssue.ISSUE_5 : CfdpIssue.ISSUE_4);
    PeerRights.values()[fields.rights().getSelectionIndex()].grant(peer);
    if (isCommanded(fields)) {
      String passOn = fields.passOn().getText().strip();
      peer.setCfs(MibFactory.eINSTANCE.createCfs());
      peer.getCfs().setChannel(fields.channel().getSelectionIndex());
      peer.getCfs().setPassOn(passOn.isEmpty() ? null : passOn);
    }
    return mib;
  }

  private RemoteEntity addPeer(Mib mib, Form fields, UdpLink link) {
    RemoteEntity peer = MibFactory.eINSTANCE.createRemoteEntity();
    peer.setLink(link.getName());
    peer.setProfile(profile(fields).map(PeerProfile::name).orElse(null));
    mib.getRemoteEntities().add(peer);
    return peer;
  }

  /** The link that peers share, or a new one. A commanded peer shares with none. */
  private static UdpLink link(Mib mib, boolean commanded) {
    for (Link link : mib.getLinks()) {
      if (!commanded && link instanceof UdpLink udp && !hasCommandedPeer(mib, udp)) {
        return udp;
      }
    }
    List<String> taken = mib.getLinks().stream().map(Link::getName).toList();
    String stem = commanded ? "cFS" : "UDP";
    UdpLink added = MibFactory.eINSTANCE.createUdpLink();
    added.setName(stem);
    for (int number = 2; taken.contains(added.getName()); number++) {
      added.setName(stem + " " + number);
    }
    mib.getLinks().add(added);
    return added;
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
