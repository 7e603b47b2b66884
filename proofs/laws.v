(** The laws of laws.py, proved from the definition of connectivity with no axioms.

    Part 1 repeats the definitions of laws.py, in its order and under its names. Part 2 shows that
    [piece] numbers the connected components, and part 3 proves the laws. Every definition
    computes, so that `make prove-laws` can run both files on the same cases. *)

From Coq Require Import Bool Lia List Relations ZArith FinFun.
Import ListNotations.
Open Scope Z_scope.

(** * 1. The definitions, and what each law says *)

Definition Point : Type := Z * Z * bool.
Definition Region : Type := Z * (Z -> Z * Z).
Record Graph := { points : Region; labels : Region; ends : Point -> Point * Point }.

Definition CIRCLE := -1.

Definition point_eq_dec (p q : Point) : {p = q} + {p <> q}.
Proof. repeat decide equality. Defined.

Definition contains (region : Region) (point : Point) : bool :=
  let '(rows, span) := region in
  let '(row, x, _) := point in
  (0 <=? row) && (row <? rows) && (fst (span row) <=? x) && (x <? snd (span row)).

Definition range (low high : Z) : list Z :=
  map (fun k => low + Z.of_nat k) (seq 0 (Z.to_nat (high - low))).

Definition members (region : Region) : list Point :=
  let '(rows, span) := region in
  let row_of row := map (pair row) (range (fst (span row)) (snd (span row))) in
  list_prod (flat_map row_of (range 0 rows)) [true; false].

Definition of_every (region : Region) (test : Point -> bool) := forallb test (members region).

Definition is_point graph := contains (points graph).

(** A label stands for an arrow only if both of its ends are points. *)
Definition is_arrow graph label :=
  contains (labels graph) label
  && is_point graph (fst (ends graph label)) && is_point graph (snd (ends graph label)).

Definition arrow_holds graph label (test : Point -> Point -> bool) :=
  negb (is_arrow graph label) || test (fst (ends graph label)) (snd (ends graph label)).

Definition arrows graph := map (ends graph) (filter (is_arrow graph) (members (labels graph))).

(** Connectivity: two points are joined if a chain of arrows links them, in either direction. *)
Definition joined (arrows : list (Point * Point)) :=
  clos_refl_sym_trans Point (fun tail head => In (tail, head) arrows).

(** Each point starts as its own leader, and each arrow merges the followers of two leaders. *)
Fixpoint leader (arrows : list (Point * Point)) : Point -> Point :=
  match arrows with
  | [] => fun point => point
  | (tail, head) :: rest =>
      let before := leader rest in
      let (loser, winner) := (before tail, before head) in
      fun point => let own := before point in if point_eq_dec own loser then winner else own
  end.

Fixpoint position (point : Point) (among : list Point) : nat :=
  match among with
  | [] => O
  | first :: rest => if point_eq_dec point first then O else S (position point rest)
  end.

Definition piece graph point : Z :=
  if is_point graph point
  then Z.of_nat (position (leader (arrows graph) point) (members (points graph)))
  else -1.

Definition pieces graph : Z :=
  Z.of_nat (length (nodup Z.eq_dec (map (piece graph) (members (points graph))))).

Definition is_circle (point : Point) := fst (fst point) =? CIRCLE.

Definition connected graph one other : bool :=
  if is_circle one || is_circle other
  then if point_eq_dec one other then true else false
  else piece graph one =? piece graph other.

Definition arrow_claim graph label :=
  arrow_holds graph label (fun tail head => piece graph tail =? piece graph head).

Definition empty_premises graph := [of_every (points graph) (fun _ => false)].
Definition empty_claim graph := pieces graph =? 0.

Definition returns graph (there back : Point -> Point) (is_target : Point -> bool) point :=
  is_target (there point) && connected graph (back (there point)) point.

Definition keeps_its_arrow source target (there : Point -> Point) label :=
  arrow_holds source label (fun tail head => connected target (there tail) (there head)).

Definition with_circles graph circles (point : Point) :=
  is_point graph point
  || is_circle point && (0 <=? snd (fst point)) && (snd (fst point) <? circles).

Definition matching_premises old new circles forward backward :=
  let old_point_returns := returns old forward backward (with_circles new circles) in
  let new_point_returns := returns new backward forward (is_point old) in
  [ 0 <=? circles;
    of_every (points old) old_point_returns;
    of_every (points new) new_point_returns;
    of_every (1, fun _ => (0, circles)) (fun p => new_point_returns (CIRCLE, snd (fst p), snd p));
    of_every (labels old) (keeps_its_arrow old new forward);
    of_every (labels new) (keeps_its_arrow new old backward) ].
Definition matching_claim old new circles := pieces old =? pieces new + 2 * circles.

Definition is_euclid_step x y new_x new_y :=
  let is_new p q := (Z.abs new_x =? Z.abs p) && (Z.abs new_y =? Z.abs q) in
  existsb (fun '(p, q) => is_new p q || is_new q p)
    [(x, y); (x, x + y); (x, x - y); (y, x + y); (y, x - y)].

Definition euclid_claim x y new_x new_y :=
  (negb (is_euclid_step x y new_x new_y) || (Z.gcd x y =? Z.gcd new_x new_y))
  && (negb ((x =? 0) || (y =? 0)) || (Z.gcd x y =? Z.abs (x + y))).

Definition repeated {State Given} (step : State -> Given -> Z -> State) start given times :=
  fold_left (fun state k => step state given k) (range 0 times) start.

Definition repetition_claim {State Given} equal step (start : State) (given : Given) times :=
  let now := repeated step start given times in
  let later := repeated step start given (times + 1) in
  equal (repeated step start given 0) start && ((times <? 0) || equal later (step now given times)).

Definition all_hold premises := ~ In false premises.

(** * 2. [piece] numbers the connected components *)

Lemma in_range low high x : In x (range low high) <-> low <= x < high.
Proof.
  unfold range. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (k & <- & ?). lia.
  - exists (Z.to_nat (x - low)). lia.
Qed.

Lemma in_members region point : In point (members region) <-> contains region point = true.
Proof.
  destruct region as [rows span], point as [[row x] flag]. unfold members, contains, Point.
  rewrite in_prod_iff, in_flat_map, !andb_true_iff, !Z.leb_le, !Z.ltb_lt.
  setoid_rewrite in_range. setoid_rewrite in_map_iff. setoid_rewrite in_range. split.
  - intros [(r & ? & y & [= -> ->] & ?) _]. lia.
  - split; [exists row; split; [lia | exists x; split; [reflexivity | lia]] | ].
    destruct flag; simpl; auto.
Qed.

Lemma of_every_spec region test :
  of_every region test = true <-> forall point, contains region point = true -> test point = true.
Proof. unfold of_every. rewrite forallb_forall. now setoid_rewrite in_members. Qed.

Lemma in_arrows graph pair :
  In pair (arrows graph) <-> exists label, ends graph label = pair /\ is_arrow graph label = true.
Proof.
  unfold arrows. rewrite in_map_iff. setoid_rewrite filter_In. setoid_rewrite in_members.
  unfold is_arrow. do 2 setoid_rewrite andb_true_iff. firstorder.
Qed.

(** What is the same at the two ends of every arrow is the same at any two joined points. *)
Lemma along_arrows {A} arrows (f : Point -> A) :
  (forall tail head, In (tail, head) arrows -> f tail = f head) ->
  forall p q, joined arrows p q -> f p = f q.
Proof. induction 2; auto; congruence. Qed.

Lemma joined_to_leader arrows : forall point, joined arrows point (leader arrows point).
Proof.
  induction arrows as [| [tail head] rest IH]; intro point; [apply rst_refl | simpl].
  assert (old : forall p, joined ((tail, head) :: rest) p (leader rest p)).
  { intro p. induction (IH p); unfold joined in *; eauto using clos_refl_sym_trans, in_cons. }
  destruct point_eq_dec as [same | _]; [| apply old].
  apply rst_trans with (leader rest tail); [rewrite <- same; apply old |].
  apply rst_trans with tail; [apply rst_sym, old |].
  apply rst_trans with head; [apply rst_step, in_eq | apply old].
Qed.

Lemma same_leader arrows p q : leader arrows p = leader arrows q <-> joined arrows p q.
Proof.
  split.
  - intro same. eapply rst_trans; [apply joined_to_leader |].
    rewrite same. apply rst_sym, joined_to_leader.
  - apply along_arrows. induction arrows as [| [t h] rest IH]; [easy |]. simpl.
    intros tail head [[= -> ->] | old]; [| now rewrite (IH _ _ old)].
    now do 2 destruct point_eq_dec.
Qed.

Lemma leader_is_point graph p : is_point graph (leader (arrows graph) p) = is_point graph p.
Proof.
  symmetry. apply (along_arrows (arrows graph)); [| apply joined_to_leader].
  intros tail head (label & both & is)%in_arrows. unfold is_arrow in is.
  rewrite both, !andb_true_iff in is. simpl in is. now destruct is as [[_ ->] ->].
Qed.

Lemma position_injective p q among : In p among -> position p among = position q among -> p = q.
Proof.
  induction among; simpl; [easy |].
  do 2 destruct point_eq_dec; intros [| ?] [=]; auto; congruence.
Qed.

(** So [pieces], which counts the values of [piece], is the number of connected components. *)
Theorem piece_is_component graph p q :
  is_point graph p = true -> is_point graph q = true ->
  piece graph p = piece graph q <-> joined (arrows graph) p q.
Proof.
  intros p_in q_in. unfold piece. rewrite p_in, q_in, <- same_leader. split; [| congruence].
  intros same%Nat2Z.inj. apply position_injective in same; [assumption |].
  apply in_members. rewrite <- p_in. apply leader_is_point.
Qed.

(** * 3. The laws *)

Lemma each_holds premises : all_hold premises -> Forall (fun premise => premise = true) premises.
Proof. intro. apply Forall_forall. now intros []. Qed.

Theorem arrow graph label : arrow_claim graph label = true.
Proof.
  unfold arrow_claim, arrow_holds. destruct (is_arrow graph label) eqn:is; [| reflexivity].
  pose proof is as [[_ ?]%andb_prop ?]%andb_prop.
  apply Z.eqb_eq, piece_is_component, rst_step, in_arrows; trivial.
  exists label. now rewrite <- surjective_pairing.
Qed.

Theorem empty graph : all_hold (empty_premises graph) -> empty_claim graph = true.
Proof.
  intros none%each_holds%Forall_inv. unfold empty_claim, pieces, of_every in *.
  now destruct (members (points graph)).
Qed.

(** For [matching], give each circle a name of its own, and each other point its component's.
    Each map sends different names to different names, so the two sides have equally many. *)

Definition name graph point : Z + Point :=
  if is_circle point then inr point else inl (piece graph point).

Definition name_eq_dec (m n : Z + Point) : {m = n} + {m <> n}.
Proof. decide equality; [apply Z.eq_dec | apply point_eq_dec]. Defined.

Definition names graph among := length (nodup name_eq_dec (map (name graph) among)).

Definition circle_points circles flag := map (fun x => (CIRCLE, x, flag) : Point) (range 0 circles).

Definition side graph circles :=
  members (points graph) ++ circle_points circles true ++ circle_points circles false.

Lemma same_name graph p q : connected graph p q = true <-> name graph p = name graph q.
Proof.
  unfold connected, name.
  destruct (is_circle p) eqn:?, (is_circle q) eqn:?; simpl;
    rewrite ?Z.eqb_eq; try destruct point_eq_dec; split; congruence.
Qed.

Lemma point_is_no_circle graph point : is_point graph point = true -> is_circle point = false.
Proof.
  unfold is_point, is_circle, CIRCLE. destruct (points graph), point as [[row x] flag]. simpl.
  rewrite !andb_true_iff, Z.leb_le, Z.eqb_neq. lia.
Qed.

Lemma in_side graph circles point :
  In point (side graph circles) <-> with_circles graph circles point = true.
Proof.
  unfold side, circle_points, with_circles, is_circle.
  rewrite !in_app_iff, in_members, !in_map_iff, orb_true_iff, !andb_true_iff.
  rewrite Z.eqb_eq, Z.leb_le, Z.ltb_lt. setoid_rewrite in_range. apply or_iff_compat_l. split.
  - intros [(x & <- & ?) | (x & <- & ?)]; simpl; lia.
  - destruct point as [[row x] []]; simpl; intros [[-> ?] ?]; [left | right]; now exists x.
Qed.

Lemma fewer_values {A B C} B_dec C_dec (f : A -> B) (g : A -> C) among :
  (forall p q, In p among -> In q among -> g p = g q -> f p = f q) ->
  (length (nodup B_dec (map f among)) <= length (nodup C_dec (map g among)))%nat.
Proof.
  induction among as [| p rest IH]; intro finer; simpl; [lia |].
  specialize (IH ltac:(auto using in_cons)).
  destruct (in_dec B_dec) as [| new], (in_dec C_dec) as [old |]; simpl; try lia.
  apply in_map_iff in old as (q & same & ?). destruct new.
  rewrite <- (finer q p); auto using in_map, in_eq, in_cons.
Qed.

Lemma names_add graph these those :
  (forall p q, In p these -> In q those -> name graph q <> name graph p) ->
  names graph (these ++ those) = (names graph these + names graph those)%nat.
Proof.
  unfold names. induction these as [| p rest IH]; intro apart; simpl; [reflexivity |].
  specialize (IH ltac:(auto using in_cons)).
  destruct in_dec as [old | new], in_dec as [| new_in_rest]; simpl; try lia.
  - apply in_map_iff in old as (q & same & [? | ?]%in_app_iff).
    + destruct new_in_rest. rewrite <- same. now apply in_map.
    + destruct (apart p q); auto using in_eq.
  - destruct new. rewrite map_app. auto using in_or_app.
Qed.

Lemma names_of_points graph : Z.of_nat (names graph (members (points graph))) = pieces graph.
Proof.
  unfold names, pieces. f_equal.
  apply Nat.le_antisymm; apply fewer_values; unfold name;
    intros p q ->%in_members%point_is_no_circle ->%in_members%point_is_no_circle; congruence.
Qed.

Lemma names_of_circles graph circles flag :
  names graph (circle_points circles flag) = Z.to_nat circles.
Proof.
  unfold names, circle_points, range. rewrite !map_map, nodup_fixed_point.
  - now rewrite map_length, seq_length, Z.sub_0_r.
  - apply Injective_map_NoDup, seq_NoDup. now intros j k [= same%Nat2Z.inj].
Qed.

Lemma names_of_side graph circles :
  0 <= circles -> Z.of_nat (names graph (side graph circles)) = pieces graph + 2 * circles.
Proof.
  intro. unfold side. rewrite !names_add, !names_of_circles, <- names_of_points; [lia | |].
  - now intros p q (x & <- & _)%in_map_iff (y & <- & _)%in_map_iff.
  - unfold name. intros p q ->%in_members%point_is_no_circle.
    now intros [(x & <- & _)%in_map_iff | (x & <- & _)%in_map_iff]%in_app_iff.
Qed.

Lemma keeps_names source target circles there p q :
  of_every (labels source) (keeps_its_arrow source target there) = true ->
  In p (side source circles) -> In q (side source circles) ->
  name source p = name source q -> name target (there p) = name target (there q).
Proof.
  rewrite of_every_spec, !in_side. unfold with_circles, name at 1 2. intro kept.
  destruct (is_circle p), (is_circle q); try congruence. rewrite !orb_false_r.
  intros ? ? [= same%piece_is_component]; trivial.
  apply (along_arrows (arrows source) (fun p => name target (there p))), same.
  intros tail head (label & both & is)%in_arrows.
  pose proof is as [[is_kept%kept _]%andb_prop _]%andb_prop.
  unfold keeps_its_arrow, arrow_holds in is_kept. rewrite is, both in is_kept.
  now apply same_name.
Qed.

Lemma no_more_names source m target n there back :
  (forall p, In p (side source m) -> returns source there back (with_circles target n) p = true) ->
  of_every (labels target) (keeps_its_arrow target source back) = true ->
  (names source (side source m) <= names target (side target n))%nat.
Proof.
  intros return_ kept.
  transitivity (names target (map there (side source m))); unfold names.
  - rewrite map_map. apply fewer_values.
    intros p q [p_in%in_side <-%same_name]%return_%andb_prop.
    intros [q_in%in_side <-%same_name]%return_%andb_prop. eauto using keeps_names.
  - apply NoDup_incl_length; [apply NoDup_nodup |]. intro. rewrite !nodup_In. apply incl_map.
    now intros image (p & <- & [?%in_side _]%return_%andb_prop)%in_map_iff.
Qed.

Lemma no_circles graph point : with_circles graph 0 point = is_point graph point.
Proof.
  unfold with_circles. rewrite <- andb_assoc, Z.ltb_antisym, andb_negb_r, andb_false_r.
  apply orb_false_r.
Qed.

Theorem matching old new circles forward backward :
  all_hold (matching_premises old new circles forward backward) ->
  matching_claim old new circles = true.
Proof.
  intros premises%each_holds. revert premises.
  unfold matching_premises. rewrite !Forall_cons_iff, Z.leb_le.
  intros (natural & old_return & new_return & circles_return & old_kept & new_kept & _).
  rewrite of_every_spec in old_return, new_return, circles_return.
  apply Z.eqb_eq. replace (pieces old) with (pieces old + 2 * 0) by lia.
  rewrite <- !names_of_side by lia. f_equal. apply Nat.le_antisymm.
  - apply no_more_names with forward backward; trivial.
    intro p. rewrite in_side, no_circles. apply old_return.
  - apply no_more_names with backward forward; trivial.
    intros p p_in%in_side. unfold returns. rewrite no_circles.
    apply orb_prop in p_in as [? | p_in]; [now apply new_return |].
    destruct p as [[row x] flag]. apply andb_prop in p_in as [[is ?]%andb_prop ?].
    apply Z.eqb_eq in is. simpl in *. subst row.
    apply (circles_return (0, x, flag)). now apply andb_true_intro.
Qed.

Theorem euclid x y new_x new_y : euclid_claim x y new_x new_y = true.
Proof.
  apply andb_true_intro. split.
  - destruct is_euclid_step eqn:step; [apply Z.eqb_eq | reflexivity].
    apply existsb_exists in step as ([p q] & listed & up_to_sign).
    transitivity (Z.gcd p q).
    + assert (difference : forall m n, Z.gcd m (m - n) = Z.gcd m n).
      { intros. rewrite <- Z.gcd_opp_r, <- (Z.gcd_sub_diag_r m n). f_equal. lia. }
      destruct listed as [[= <- <-] | [[= <- <-] | [[= <- <-] | [[= <- <-] | [[= <- <-] | []]]]]].
      * reflexivity.
      * now rewrite Z.add_comm, Z.gcd_add_diag_r.
      * now rewrite difference.
      * rewrite Z.gcd_add_diag_r. apply Z.gcd_comm.
      * rewrite Z.gcd_sub_diag_r. apply Z.gcd_comm.
    + rewrite <- (Z.gcd_abs_l new_x), <- (Z.gcd_abs_r _ new_y).
      apply orb_prop in up_to_sign as [[->%Z.eqb_eq ->%Z.eqb_eq]%andb_prop
                                      | [->%Z.eqb_eq ->%Z.eqb_eq]%andb_prop];
        rewrite Z.gcd_abs_l, Z.gcd_abs_r; auto using Z.gcd_comm.
  - destruct (Z.eqb_spec x 0) as [-> |]; [apply Z.eqb_refl |].
    destruct (Z.eqb_spec y 0) as [-> |]; [| reflexivity].
    rewrite Z.gcd_0_r, Z.add_0_r. apply Z.eqb_refl.
Qed.

Theorem repetition State Given equal step (start : State) (given : Given) times :
  (forall state, equal state state = true) -> repetition_claim equal step start given times = true.
Proof.
  intro reflexive. apply andb_true_intro. split; [apply reflexive |].
  destruct (Z.ltb_spec times 0); [reflexivity |]. unfold repeated, range.
  replace (Z.to_nat (times + 1 - 0)) with (S (Z.to_nat (times - 0))) by lia.
  rewrite seq_S, map_app, fold_left_app. simpl.
  replace (Z.of_nat (Z.to_nat (times - 0))) with times by lia. apply reflexive.
Qed.
